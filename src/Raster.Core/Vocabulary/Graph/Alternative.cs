namespace Raster.Graph;

/// <summary>
/// Marks an <see cref="Op.If"/> as one of two ways of computing the same values. It stores without a mask, so it must stay a
/// real branch.
/// </summary>
internal sealed record Alternative(bool Condition);

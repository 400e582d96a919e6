namespace Raster;

/// <summary>A mistake in a shader, found while its delegates are traced or when it is drawn.</summary>
/// <param name="message">The cause, and how to put it right.</param>
public sealed class ShaderException(string message) : InvalidOperationException(message);

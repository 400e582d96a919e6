namespace Raster.Scenes;

/// <summary>Something odd in a file that was used all the same.</summary>
/// <param name="File">The file's path, or the name given with a stream.</param>
/// <param name="Cause">What is odd, and what was done about it.</param>
/// <param name="Line">The line, from 1; 0 if there is none.</param>
public sealed record InputWarning(string File, string Cause, int Line = 0)
{
    /// <summary>"file:line: cause".</summary>
    public override string ToString() => InputException.Describe(File, Line, 0, null, Cause);
}

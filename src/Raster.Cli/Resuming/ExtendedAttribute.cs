using System.Runtime.InteropServices;
using System.Text;

namespace Raster.Cli.Resuming;

/// <summary>A note that the file system keeps with a file, outside its bytes. On Windows, an alternate stream.</summary>
internal static class ExtendedAttribute
{
    private const string Name = "user.raster.stamp";

    /// <summary>Null if the file has none, or the file system keeps none.</summary>
    public static byte[]? Read(string path)
    {
        try
        {
            if (OperatingSystem.IsWindows())
            {
                return File.ReadAllBytes($"{path}:{Name}");
            }

            nint length = Get(Terminated(path), Terminated(Name), null, 0, 0, 0);
            byte[] value = new byte[Math.Max(length, 0)];
            return length > 0 && Get(Terminated(path), Terminated(Name), value, length, 0, 0) == length ? value : null;
        }
        catch (Exception e) when (IsRefusal(e))
        {
            return null;
        }
    }

    /// <summary>False if the file system keeps none, or none so long.</summary>
    public static bool TryWrite(string path, byte[] value)
    {
        try
        {
            if (OperatingSystem.IsWindows())
            {
                File.WriteAllBytes($"{path}:{Name}", value);
                return true;
            }

            return Set(Terminated(path), Terminated(Name), value, value.Length, 0, 0) == 0;
        }
        catch (Exception e) when (IsRefusal(e))
        {
            return false;
        }
    }

    private static bool IsRefusal(Exception e) =>
        e is IOException or UnauthorizedAccessException or DllNotFoundException or EntryPointNotFoundException;

    private static byte[] Terminated(string text) => Encoding.UTF8.GetBytes(text + '\0');

    // These are the signatures of macOS. Linux's are the same but shorter, and its callees ignore the zeros that are left over.
    [DllImport("libc", EntryPoint = "getxattr")]
    private static extern nint Get(byte[] path, byte[] name, [Out] byte[]? value, nint size, uint position, int options);

    [DllImport("libc", EntryPoint = "setxattr")]
    private static extern int Set(byte[] path, byte[] name, byte[] value, nint size, uint position, int options);
}

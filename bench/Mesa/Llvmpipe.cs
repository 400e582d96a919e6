using System.Runtime.InteropServices;
using Silk.NET.OpenGL;

namespace Raster.Benchmarks;

/// <summary>Opens Mesa's llvmpipe through surfaceless EGL, which needs no display.</summary>
internal static partial class Llvmpipe
{
    private const string Egl = "libEGL.so.1";
    private const int MajorVersion = 0x3098, MinorVersion = 0x30FB, None = 0x3038, DesktopApi = 0x30A2;

    /// <summary>These hold llvmpipe to the instructions of a CPU without AVX or FMA.</summary>
    public static IReadOnlyDictionary<string, string> Sse41Variables { get; } =
        new Dictionary<string, string> { ["GALLIUM_OVERRIDE_CPU_CAPS"] = "sse4.1", ["LP_NATIVE_VECTOR_WIDTH"] = "128" };

    public static bool IsHeldToSse41 => Sse41Variables.All(pair => Environment.GetEnvironmentVariable(pair.Key) == pair.Value);

    /// <summary>A process can choose its number of threads only once.</summary>
    public static GL Open(int threads)
    {
        // Mesa reads the C environment, which .NET's own setter does not change.
        SetEnvironment("EGL_PLATFORM", "surfaceless", 1);
        SetEnvironment("LIBGL_ALWAYS_SOFTWARE", "1", 1);
        SetEnvironment("GALLIUM_DRIVER", "llvmpipe", 1);

        // These threads are besides the caller's, which shades vertices. With none, the caller does everything.
        SetEnvironment("LP_NUM_THREADS", threads == 1 ? "0" : $"{threads}", 1);
        nint display = NativeLibrary.TryLoad(Egl, out _) ? GetDisplay(0) : 0;
        nint context = display != 0 && Initialize(display, 0, 0) != 0 ? ContextOn(display) : 0;
        if (context == 0 || MakeCurrent(display, 0, 0, context) == 0)
        {
            throw new InvalidOperationException(
                "Mesa did not start. On Debian or Ubuntu: apt-get install libegl1 libgles2 libgl1-mesa-dri");
        }

        var gl = GL.GetApi(GetProcAddress);
        if (!gl.GetStringS(StringName.Version).StartsWith("OpenGL ES", StringComparison.Ordinal))
        {
            // OpenGL ES has these on always.
            gl.Enable(EnableCap.FramebufferSrgb);
            gl.Enable(EnableCap.ProgramPointSize);
            gl.Enable(EnableCap.TextureCubeMapSeamless);
        }

        string name = gl.GetStringS(StringName.Renderer);
        if (IsHeldToSse41 && !name.Contains("128 bits", StringComparison.Ordinal))
        {
            throw new InvalidOperationException($"Mesa was asked for SSE4.1, but it runs as {name}.");
        }

        return name.Contains("llvmpipe", StringComparison.Ordinal)
            ? gl
            : throw new InvalidOperationException($"EGL chose {name}, not llvmpipe.");
    }

    /// <summary>Some builds of Mesa leave out OpenGL ES. Desktop OpenGL 4.3 runs the same shaders.</summary>
    private static nint ContextOn(nint display)
    {
        nint embedded = CreateContext(display, 0, 0, [MajorVersion, 3, None]);
        if (embedded != 0 || BindApi(DesktopApi) == 0)
        {
            return embedded;
        }

        return CreateContext(display, 0, 0, [MajorVersion, 4, MinorVersion, 3, None]);
    }

    [LibraryImport("libc", EntryPoint = "setenv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial void SetEnvironment(string name, string value, int overwrite);

    [LibraryImport(Egl, EntryPoint = "eglGetDisplay")]
    private static partial nint GetDisplay(nint native);

    [LibraryImport(Egl, EntryPoint = "eglInitialize")]
    private static partial int Initialize(nint display, nint major, nint minor);

    [LibraryImport(Egl, EntryPoint = "eglBindAPI")]
    private static partial int BindApi(int api);

    [LibraryImport(Egl, EntryPoint = "eglCreateContext")]
    private static partial nint CreateContext(nint display, nint config, nint shared, ReadOnlySpan<int> attributes);

    [LibraryImport(Egl, EntryPoint = "eglMakeCurrent")]
    private static partial int MakeCurrent(nint display, nint draw, nint read, nint context);

    [LibraryImport(Egl, EntryPoint = "eglGetProcAddress", StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint GetProcAddress(string name);
}

using Raster.ShaderLab.Files;
using Raster.ShaderLab.Lab;
using Raster.ShaderLab.Linking;
using Raster.ShaderLab.Text;
using Raster.Shaders;

namespace Raster.ShaderLab;

/// <summary>
/// A Unity .shader file, for use as a material's shader or as an image effect. Loading checks the default variant of each
/// pass. Other variants are compiled when they are first drawn, so drawing too can throw a <see cref="ShaderLabException"/>.
/// </summary>
public sealed class ShaderLabFile
{
    private readonly Linker linker;
    private readonly Warnings warnings;

    private ShaderLabFile(Func<SourceFiles, SourceFile> open, ShaderLabOptions? options)
    {
        var files = new SourceFiles(options ?? new ShaderLabOptions());
        warnings = new Warnings(options?.OnWarning);
        linker = new Linker(LabParser.Parse(open(files), warnings), files, warnings);
    }

    /// <summary>The shader to make a <see cref="Material"/> with.</summary>
    public MaterialShader Shader => linker.Shader;

    /// <summary>The warnings so far, by file and line.</summary>
    public IReadOnlyList<ShaderDiagnostic> Warnings => warnings.ToArray();

    /// <summary>
    /// Whether it looks meant for the whole picture. Nothing in ShaderLab says so: only the script that uses it knows.
    /// </summary>
    internal bool IsEffect
    {
        get
        {
            if (Shader.Properties.Find("_MainTex") is null
                || Shader.Passes.Any(pass => pass.LightMode != LightMode.Always || pass.IsGrab))
            {
                return false;
            }

            bool isUntagged = Shader is { RenderType: null, Queue: RenderQueue.Geometry };
            bool readsScreen = linker.Programs[0].Default.FindUse("_MainTex_TexelSize", "_CameraDepthTexture") is not null;
            return Shader.Passes.All(pass => pass.State is { DepthTest: Compare.Always, DepthWrite: false })
                || (isUntagged && (readsScreen || Shader.Name.StartsWith("Hidden/", StringComparison.Ordinal)));
        }
    }

    /// <summary>Reads a file, in any of the encodings that editors save.</summary>
    /// <exception cref="ShaderLabException">The shader has a mistake.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static ShaderLabFile Load(string path, ShaderLabOptions? options = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        return new ShaderLabFile(
            files =>
            {
                try
                {
                    return files.Read(path);
                }
                catch (IOException e)
                {
                    throw new IOException($"{path}: {e.Message}", e);
                }
            },
            options);
    }

    /// <summary>Reads ShaderLab from a string. <paramref name="name"/> stands for the file in messages.</summary>
    /// <exception cref="ShaderLabException">The shader has a mistake.</exception>
    public static ShaderLabFile Parse(string text, string name = "shader", ShaderLabOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        ArgumentNullException.ThrowIfNull(name);
        return new ShaderLabFile(_ => new SourceFile(name, text), options);
    }

    /// <summary>Compiles every variant of every pass, and gives their number.</summary>
    /// <exception cref="ShaderLabException">A variant has a mistake.</exception>
    public int CompileAll()
    {
        var material = new Material(Shader);
        return linker.Programs.Sum(program => program.LowerAll(material));
    }

    /// <summary>The shader as an image effect.</summary>
    /// <param name="steps">What to draw. By default every pass is drawn over the picture, as <c>Graphics.Blit</c> does.</param>
    /// <param name="matrices">The uniforms that get the camera's matrices, besides those with the book's names.</param>
    /// <param name="historyFrames">How many earlier frames are rendered first, if a step uses <see cref="EffectStep.History"/>.</param>
    /// <exception cref="ArgumentException">A step names a pass or picture that there is not.</exception>
    public EffectShader CreateEffect(
        IReadOnlyList<EffectStep>? steps = null, IReadOnlyDictionary<string, CameraMatrix>? matrices = null, int historyFrames = 8)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(historyFrames);
        var script = new EffectScript(Shader.Passes, steps, matrices);
        return new EffectShader(Shader.Name, Shader.Properties, script.Run)
        {
            HistoryFrames = script.UsesHistory ? _ => historyFrames : null,
        };
    }
}

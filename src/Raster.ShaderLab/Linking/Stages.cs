using Raster.ShaderLab.Checking;
using Raster.ShaderLab.Lowering;
using Raster.ShaderLab.Parsing;
using Raster.ShaderLab.Text;
using Raster.Shaders;
using static Raster.ShaderLab.Lowering.Scalars;

namespace Raster.ShaderLab.Linking;

/// <summary>A vertex and a fragment function, joined by their semantics to the mesh, to each other and to the target.</summary>
internal sealed class Stages
{
    private const string Position = "POSITION0";

    private static readonly string[] MeshSemantics =
        ["POSITION", "NORMAL", "TANGENT", "COLOR", "TEXCOORD", "SV_VERTEXID", "SV_INSTANCEID", "BLENDWEIGHT", "BLENDWEIGHTS",
            "BLENDINDICES"];

    private static readonly string[] PixelSemantics = [Position, "VPOS0", "VFACE0", "SV_ISFRONTFACE0"];

    private readonly CheckedProgram program;
    private readonly int targets;
    private readonly List<Port> attributes, varyings, pixelInputs, pixelOutputs;
    private readonly Dictionary<Port, Port?> sources = [];

    public Stages(CheckedProgram program, Token vertexName, Token fragmentName, int targets, Warnings warnings)
    {
        this.targets = targets;
        this.program = program;
        Vertex = Entry(program, vertexName);
        Fragment = Entry(program, fragmentName);
        attributes = StageInterface.Inputs(Vertex);
        varyings = StageInterface.Outputs(Vertex);
        pixelInputs = StageInterface.Inputs(Fragment);
        pixelOutputs = StageInterface.Outputs(Fragment);
        attributes.ForEach(port => CheckAttribute(port, warnings));
        CheckVaryings(warnings);
        foreach (var input in pixelInputs.Where(port => !PixelSemantics.Contains(port.Semantic)))
        {
            var source = sources[input] = varyings.Find(port => port.Path is not null && port.Path == input.Path)
                ?? varyings.Find(port => port.Semantic is not null && port.Semantic == input.Semantic);
            if (source is null && input.Semantic?.StartsWith("SV_", StringComparison.Ordinal) != true)
            {
                warnings.Add(input.At, $"{Vertex.Name} gives no {input.Semantic ?? "value"} for {input.Name}, so it is zero.");
            }
        }

        if (pixelOutputs.Find(
            port => port.Semantic is null
                || !(port.Semantic.StartsWith("COLOR", StringComparison.Ordinal) || port.Semantic == "DEPTH0")) is { } stray)
        {
            throw stray.At.Error(
                $"The fragment output {stray.Name} needs the semantic SV_Target or SV_Depth.",
                "For example: fixed4 frag(v2f i) : SV_Target");
        }
    }

    public Function Vertex { get; }

    public Function Fragment { get; }

    public static Function Entry(CheckedProgram program, Token name) =>
        program.Functions.GetValueOrDefault(name.Text)?.Find(function => function.Body is not null)
        ?? throw name.At.Error(
            $"There is no function {name}.",
            BuiltInIncludes.Suggest(name.Text) ?? Spelling.Suggest(name.Text, program.Functions.Keys));

    /// <summary>The names of the uniforms that the program declares.</summary>
    public IEnumerable<Token> Uniforms =>
        program.Globals.Where(global => global.Storage == Storage.Uniform).Select(global => global.Name);

    public bool IsBuiltIn(string function) => program.Functions.GetValueOrDefault(function)?[0].Name.At.File.IsBuiltIn == true;

    /// <summary>Where either stage first uses one of these uniforms or functions.</summary>
    public Location? FindUse(params string[] names) => Usage.Find([Fragment, Vertex], names);

    /// <summary>Traces the stages. The delegates keep nothing between runs, so the step-through can run them again.</summary>
    public Shader Lower(ShaderVariant variant, ShaderContext context)
    {
        var bindings = new EngineBindings(variant, context.GrabTextures);
        try
        {
            return Shader.Create(
                vertex => RunVertex(vertex, variant, bindings), outputs => RunFragment(outputs, bindings), context.Name);
        }
        catch (ShaderException e)
        {
            throw Fragment.Name.At.Error(e.Message);
        }
    }

    private static void CheckAttribute(Port port, Warnings warnings)
    {
        string? name = port.Semantic?.TrimEnd("0123456789".ToCharArray());
        if (name is null)
        {
            throw port.At.Error(
                $"The vertex input {port.Name} has no semantic.", "Add one, such as ': POSITION', ': NORMAL' or ': TEXCOORD0'.");
        }

        if (!MeshSemantics.Contains(name))
        {
            warnings.Add(port.At, $"No mesh has {name}, so {port.Name} is zero.", Spelling.Suggest(name, MeshSemantics));
        }
    }

    private static object[] Attribute(Vertex vertex, ShaderVariant variant, string? semantic) => semantic switch
    {
        Position => Box(vertex.Position),
        "NORMAL0" => Box(vertex.Normal),
        "TANGENT0" => Box(vertex.Tangent),
        "COLOR0" => Box(vertex.Color),
        "TEXCOORD0" => Box(vertex.Uv),
        "TEXCOORD1" => Box(variant.HasSecondUv ? vertex.Uv2 : vertex.Uv),
        "SV_VERTEXID0" => [vertex.Id],
        "SV_INSTANCEID0" => [vertex.InstanceId],
        _ => [],
    };

    private static object[] PixelValue(string? semantic)
    {
        var position = Raster.Fragment.Position;
        return semantic switch
        {
            "VFACE0" => Box(Hlsl.Select<Float>(Raster.Fragment.IsFrontFace, 1, -1)),
            "SV_ISFRONTFACE0" => [Raster.Fragment.IsFrontFace],
            _ => Box(position with { W = 1 / position.W }),
        };
    }

    /// <summary>A value as another size and scalar type. Missing components are 0, except w, which is 1.</summary>
    private static object[] Fit(object[] value, int size, Scalar scalar) => Array.ConvertAll(Conversions.Range(0, size), i =>
        Convert(i < value.Length ? value[i] : (Float)(i == 3 ? 1 : 0), Scalar.Int, scalar));

    private void CheckVaryings(Warnings warnings)
    {
        if (!varyings.Exists(port => port.Semantic == Position && port.Type.Size == 4))
        {
            var near = varyings.Find(
                port => port.Semantic is not null
                    && (port.Semantic == Position || Spelling.Nearest(port.Semantic, ["SV_POSITION0", Position]) is not null));
            throw (near?.At ?? Vertex.Name.At)
                .Error($"{Vertex.Name} gives no float4 with the semantic SV_POSITION.", "For example: float4 pos : SV_POSITION;");
        }

        Dictionary<string, Port> taken = [];
        foreach (var port in varyings.Where(port => port.Path?.StartsWith("__", StringComparison.Ordinal) != true))
        {
            if (port.Semantic is null)
            {
                warnings.Add(
                    port.At, $"{port.Name} has no semantic, which Unity rejects on most platforms.", "Give it an unused TEXCOORD.");
            }
            else if (!taken.TryAdd(port.Semantic, port))
            {
                warnings.Add(
                    port.At,
                    $"{port.Semantic} is already used by {taken[port.Semantic].Name}, which Unity rejects.",
                    "Give it an unused TEXCOORD.");
            }
        }
    }

    private Func<Port, object[]> Run(Function function, List<Port> inputs, Func<Port, object[]> read, IBindings bindings)
    {
        object[][] arguments = Array.ConvertAll(
            function.Parameters, parameter =>
                parameter.Modifiers.HasFlag(Modifiers.Uniform) ? bindings.Uniform(parameter) : Zeros(parameter.Type));
        foreach (var port in inputs)
        {
            Fit(read(port), port.Type.Size, port.Type.Scalar).CopyTo(arguments[port.Parameter], port.Offset);
        }

        object[] result = Evaluator.Run(program, bindings, function, arguments);
        return port => (port.Parameter < 0 ? result : arguments[port.Parameter])[port.Offset..(port.Offset + port.Type.Size)];
    }

    private (Float4, Dictionary<Port, object[]>) RunVertex(Vertex vertex, ShaderVariant variant, IBindings bindings)
    {
        var output = Run(Vertex, attributes, port => Attribute(vertex, variant, port.Semantic), bindings);
        Dictionary<Port, object[]> passed = [];
        foreach (var (input, source) in sources)
        {
            passed[input] = source is null ? Zeros(input.Type)
                : Array.ConvertAll(
                    output(source), part => part is Float real && (source.IsFlat || input.IsFlat) ? Hlsl.Flat(real) : part);
        }

        return (Fit(output(varyings.Find(port => port.Semantic == Position)!), 4, Scalar.Float).ToFloat4(), passed);
    }

    private FragmentOutput RunFragment(Dictionary<Port, object[]> passed, IBindings bindings)
    {
        var output = Run(Fragment, pixelInputs, port => passed.GetValueOrDefault(port) ?? PixelValue(port.Semantic), bindings);
        var colors = Enumerable.Range(0, targets).Select(target => Result($"COLOR{target}")).OfType<Float4>();
        return new FragmentOutput([.. colors]) { Depth = Result("DEPTH0")?.X };

        Float4? Result(string semantic) =>
            pixelOutputs.Find(port => port.Semantic == semantic) is { } found
                ? Fit(output(found), 4, Scalar.Float).ToFloat4()
                : default(Float4?);
    }
}

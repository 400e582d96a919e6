using Raster.ShaderLab.Checking;
using Raster.ShaderLab.Text;
using Raster.Shaders;

namespace Raster.ShaderLab.Linking;

/// <summary>
/// Writes the vertex and fragment functions of one pass around a surface function. Surface.cginc has what they call.
/// </summary>
internal sealed class SurfaceWriter
{
    private readonly CheckedProgram program;
    private readonly SurfaceOptions options;
    private readonly LightMode mode;
    private readonly StructType input, output;
    private readonly bool isBumped;

    public SurfaceWriter(CheckedProgram program, SurfaceOptions options, LightMode mode)
    {
        this.program = program;
        this.options = options;
        this.mode = mode;
        var function = Stages.Entry(program, options.Function);
        (input, output) = function.Parameters is [{ Type: StructType first }, { Type: StructType second, IsOutput: true }]
            ? (first, second)
            : throw function.Name.At.Error(
                $"{function.Name} is not a surface function.",
                $"Declare it as: void {function.Name.Text}(Input IN, inout SurfaceOutput o)");
        isBumped = output.Find("Normal") is { } normal && Usage.Assigns(function, output, normal);
    }

    private bool IsBase => mode != LightMode.ForwardAdd;

    public string Write() => $$"""
        struct __Surface { float4 pos : SV_POSITION; {{input}} input; float3 position, tangent, bitangent, normal, lights; float4 screen; float depth; };
        {{Declarations()}}
        {{VertexFunction()}}
        {{(mode == LightMode.Deferred ? "__GBuffer" : "float4")}} __fragment(__Surface i, float face : VFACE) {{(mode == LightMode.Deferred ? "" : ": SV_Target")}}
        {
            float3x3 __toTangent = { i.tangent, i.bitangent, i.normal };
            float3 __view = normalize(UnityWorldSpaceViewDir(i.position));
            {{input}} __in = i.input;
            {{string.Concat(input.Fields.Select(PixelField))}}
            {{output}} __out;
            {{If(output.Find("Occlusion") is not null, "__out.Occlusion = 1;")}}
            __out.Normal = {{(isBumped ? "float3(0, 0, 1)" : "normalize(i.normal)")}};
            {{options.Function.Text}}(__in, __out);
            {{(options.ValueOf("alphatest") is { } cutoff ? $"clip(__out.Alpha - {cutoff.Text});" : "")}}
            {{If(isBumped, "__out.Normal = normalize(mul(__out.Normal, __toTangent));")}}
            {{(mode == LightMode.ShadowCaster ? "return 0;" : mode == LightMode.Deferred ? Deferred() : Lighting())}}
        }
        """;

    private static string If(bool condition, string code) => condition ? code : "";

    /// <summary>The texture and the UV set that a field such as <c>uv2_MainTex</c> stands for.</summary>
    private static (string Texture, string Set)? TextureOf(Field field) => field.Name.Text switch
    {
        ['u', 'v', >= '2' and <= '4' and var set, _, ..] name => (name[3..], $"texcoord{set - '1'}"),
        ['u', 'v', not (>= '0' and <= '9'), ..] name => (name[2..], "texcoord"),
        _ => null,
    };

    private static bool Is(Field field, string semantic) =>
        field.Semantic?.Text.TrimEnd('0').Equals(semantic, StringComparison.OrdinalIgnoreCase) == true;

    private string Declarations() => string.Concat(
        input.Fields.Select(field => TextureOf(field) is var (texture, _) ? texture + "_ST" : null)
            .Append(options.ValueOf("alphatest")?.Text)
            .Where(name => name is not null && !program.Globals.Exists(global => global.Name.Text == name)).Distinct()
            .Select(name => $"{(name!.EndsWith("_ST", StringComparison.Ordinal) ? "float4" : "float")} {name};"));

    private string VertexFunction()
    {
        var modifier = options.ValueOf("vertex") is { } name ? Stages.Entry(program, name) : null;
        if (modifier is not (null or { Parameters: [{ Type: StructType }] or [{ Type: StructType }, _] }))
        {
            throw modifier.Name.At.Error(
                $"{modifier.Name} is not a vertex modifier.", $"Declare it as: void {modifier.Name.Text}(inout appdata_full v)");
        }

        // The modifier may take a struct of its own; what that lacks comes straight from the mesh.
        var own = modifier?.Parameters[0].Type as StructType;
        string[] shared = ["vertex", "normal", "tangent", "color", "texcoord", "texcoord1", "texcoord2", "texcoord3"];
        return $$"""
            __Surface __vertex(appdata_full v{{If(own is not null, $", {own} own")}})
            {
                __Surface o;
                {{If(own is not null, $"{modifier?.Name.Text}(own{If(modifier?.Parameters.Length == 2, ", o.input")});")}}
                {{string.Concat(shared.Select(CopyBack))}}
                o.pos = UnityObjectToClipPos(v.vertex);
                o.position = mul(unity_ObjectToWorld, v.vertex).xyz;
                float3x3 __frame = transpose(__TangentToWorld(v.normal, v.tangent));
                o.tangent = __frame[0];
                o.bitangent = __frame[1];
                o.normal = __frame[2];
                o.screen = ComputeScreenPos(o.pos);
                o.depth = __EyeDepth(o.pos);
                {{If(mode == LightMode.ForwardBase && !options.Has("novertexlights"), "o.lights = __VertexLights(o.position, o.normal);")}}
                {{string.Concat(input.Fields.Select(VertexField))}}
                return o;
            }
            """;

        string CopyBack(string member) => own?.Find(member)?.Type is NumericType { Size: var size }
            ? $"v.{member}.{"xyzw"[..Math.Min(size, member == "normal" ? 3 : 4)]} = own.{member};"
            : "";
    }

    private string VertexField(Field field) => TextureOf(field) is var (texture, set) && field.Type is NumericType { Size: > 1 }
        && (texture[0] == '_' || program.Globals.Exists(global => global.Name.Text == texture))
        ? $"o.input.{field.Name.Text}.xy = v.{set}.xy * {texture}_ST.xy + {texture}_ST.zw;"
        : If(Is(field, "COLOR"), $"o.input.{field.Name.Text} = v.color;");

    private string PixelField(Field field)
    {
        string? value = field.Name.Text switch
        {
            _ when Is(field, "VFACE") => "face",
            _ when Is(field, "SV_IsFrontFace") => "face > 0",
            "worldPos" => "i.position",
            "screenPos" => "i.screen",
            "viewDir" => isBumped ? "normalize(mul(__toTangent, __view))" : "__view",
            "worldNormal" => "normalize(i.normal)",
            "worldRefl" => "reflect(-__view, normalize(i.normal))",
            "__toView" => "__view",
            "__toTangent" => isBumped ? "__toTangent" : "float3x3(1, 0, 0, 0, 1, 0, 0, 0, 1)",
            _ => null,
        };
        bool widens = field.Type.Size == 4 && field.Name.Text is "worldPos" or "viewDir" or "worldNormal" or "worldRefl";
        return If(value is not null, $"__in.{field.Name.Text}{If(widens, ".xyz")} = {value};");
    }

    private string Deferred() => $"""
        __Reflectance __surface = __{options.Model.Text}(__out);
        float3 __indirect = __Indirect(__surface, __Ambient(__out.Normal), __out.Normal, __view){If(options.IsStandard, " * __out.Occlusion")};
        return __WriteGBuffer(__surface, __out.Normal, __indirect + __out.Emission);
        """;

    private string Lighting()
    {
        var name = options.Model with { Text = "Lighting" + options.Model.Text };
        var function = program.Functions.GetValueOrDefault(name.Text)?[0] ?? throw name.At.Error(
            $"There is no lighting model {options.Model}.",
            Spelling.Suggest(
                options.Model.Text,
                program.Functions.Keys.Where(key => key.StartsWith("Lighting", StringComparison.Ordinal)).Select(key => key[8..]))
                ?? $"Use Lambert, BlinnPhong, Standard or StandardSpecular, or define {name.Text}.");
        if (function.Parameters is not [var first, _, ..] || first.Type != output)
        {
            throw name.At.Error(
                $"The model {options.Model} does not take {output}, which {options.Function} fills in.",
                $"It is declared as {function}.");
        }

        return $$"""
            float3 __light = normalize(UnityWorldSpaceLightDir(i.position));
            float3 __ambient = {{If(IsBase && !options.Has("noambient"), "__Ambient(__out.Normal) +")}} i.lights;
            float __attenuation = __ReceivedLight(i.position) * __ReceivedShadow(i.position);
            {{If(options.IsPremultiplied && options.IsStandard, "__Premultiply(__out);")}}
            {{Shade(function)}}
            {{If(IsBase && output.Find("Emission") is not null, "__color.rgb += __out.Emission;")}}
            {{Finish()}}
            return __color;
            """;
    }

    // A lighting function takes (surface, lightDir, [viewDir,] atten), or else (surface, [viewDir,] UnityGI).
    private string Shade(Function model)
    {
        string name = model.Name.Text;
        if (model.Parameters[^1].Type is not StructType)
        {
            return $"""
                float4 __color = {name}(__out, __light, {If(model.Parameters.Length == 4, "__view, ")}__attenuation);
                __color.rgb += __out.Albedo * __ambient;
                """;
        }

        string prepare = $"{name}_GI(__out, __MakeGIInput(__light, i.position, __view, __attenuation, __ambient), __gi);";
        return $"""
            UnityGI __gi = __MakeGI(__light, __attenuation, __ambient);
            {If(IsBase && program.Functions.ContainsKey(name + "_GI"), prepare)}
            float4 __color = {name}(__out, {If(model.Parameters.Length == 3, "__view, ")}__gi);
            """;
    }

    private string Finish()
    {
        bool keepsAlpha = options.IsBlended || options.Has("keepalpha") || options.Has("alphatest");
        string tint = options.ValueOf("finalcolor") is { } final
            ? $"{Stages.Entry(program, final).Name.Text}(__in, __out, __color);"
            : If(!options.Has("nofog"), "__color = __Fog(__color, i.depth);");
        return tint + If(!keepsAlpha, $"__color.a = {(IsBase ? 1 : 0)};");
    }
}

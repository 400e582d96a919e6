using System.Globalization;
using System.Text;
using Raster.ShaderLab.Lab;
using Raster.ShaderLab.Text;

namespace Raster.ShaderLab.Linking;

/// <summary>
/// Writes the program for a pass that has none, from its Material, Lighting, Color, SetTexture and AlphaTest commands.
/// </summary>
internal sealed class FixedFunction
{
    private const int MostStages = 8;

    private readonly Section pass;
    private readonly HashSet<string> declarations = [];

    private FixedFunction(Section pass) => this.pass = pass;

    public static ProgramSyntax Program(Section pass) =>
        new(pass.Start with { Text = "CGPROGRAM" }, Generated.Tokens(new FixedFunction(pass).Write(), pass.Start.At), pass.Start);

    public static bool IsLit(Section pass) =>
        pass.Find("Lighting") is { } lighting && (lighting.Property is not null || lighting.Value.X != 0);

    private string Write()
    {
        var stages = pass.Stages.Count > 0 ? pass.Stages : pass.Outer!.Stages;
        if (stages.Count > MostStages)
        {
            throw stages[MostStages].Texture.At.Error($"A pass may have {MostStages} SetTexture blocks.");
        }

        var code = new StringBuilder();
        foreach (var stage in stages)
        {
            string name = stage.Texture.Text;
            declarations.Add($"sampler2D {name}; float4 {name}_ST;");
            code.Append($"Texture = tex2D({name}, TRANSFORM_TEX(i.uv, {name})); Constant = {Value(stage.Constant, "1")};" + '\n');
            code.Append(
                $"Previous = saturate({(stage.Combine.Count == 0 ? "Texture * Previous" : new Combiner(stage.Combine).Read())});"
                    + '\n');
        }

        string comparison = pass.Find("AlphaTest")?.Value.X switch
        {
            1 => "false",
            >= 2 and <= 7 and var test =>
                $"Previous.a {((string[])["<", "==", "<=", ">", "!=", ">="])[(int)test - 2]} {Value("AlphaReference", "0")}.x",
            _ => "true",
        };
        bool colored = pass.Find("ColorMaterial")?.Value.X == 0, glowing = pass.Find("ColorMaterial")?.Value.X == 1;
        string unlit = colored || glowing || pass.Find("BindChannels") is not null ? "v.color" : "1";
        string primary = !IsLit(pass) ? $"o.primary = {Value("Color", unlit)};" : $$"""
            float4 diffuse = {{(colored ? "v.color" : Value("Diffuse", "0"))}}, ambient = {{(colored ? "v.color" : Value("Ambient", "0"))}};
            float3 position = mul(unity_ObjectToWorld, v.vertex).xyz, n = UnityObjectToWorldNormal(v.normal), l = _WorldSpaceLightPos0.xyz;
            float3 h = normalize(l + normalize(UnityWorldSpaceViewDir(position)));
            float4 terms = lit(dot(n, l), max(dot(n, h), 1e-6), {{Value("Shininess", "0")}}.x * 128);
            float3 light = __LightColor().rgb * terms.y + __VertexLights(position, n);
            o.primary = float4({{(glowing ? "v.color" : Value("Emission", "0"))}}.rgb + ambient.rgb * unity_AmbientSky.rgb + diffuse.rgb * light, diffuse.a);
            {{(pass.Find("SeparateSpecular")?.Value.X == 1 ? "o.specular" : "o.primary.rgb")}} += {{Value("Specular", "0")}}.rgb * __LightColor().rgb * terms.z;
            """;
        return $$"""
            #pragma vertex vert
            #pragma fragment frag
            #include "UnityCG.cginc"
            {{string.Join('\n', declarations)}}
            struct __Fixed { float4 pos : SV_POSITION; float4 primary; float3 specular; float2 uv; float depth; };
            __Fixed vert(appdata_full v)
            {
                __Fixed o;
                o.pos = UnityObjectToClipPos(v.vertex);
                o.uv = v.texcoord;
                o.depth = __EyeDepth(o.pos);
                {{primary}}
                o.primary = saturate(o.primary);
                return o;
            }
            float4 frag(__Fixed i) : SV_Target
            {
                float4 Primary = i.primary, Previous = Primary, Texture, Constant;
                {{code}}
                if (!({{comparison}})) discard;
                Previous.rgb += i.specular;
                return {{(pass.Find("Fog") is null ? "__Fog(Previous, i.depth)" : "Previous")}};
            }
            """;
    }

    private string Value(string name, string otherwise) => Value(pass.Find(name), otherwise);

    private string Value(Setting? setting, string otherwise) => setting is null ? $"((float4){otherwise})"
        : setting.Property is { } property ? Uniform(property)
        : $"float4({string.Join(", ", setting.Parts.Select((part, i) => part is null ? setting.Value[i].ToString("E8", CultureInfo.InvariantCulture) : Uniform(part) + ".x"))})";

    private string Uniform(string property)
    {
        declarations.Add($"float4 {property};");
        return property;
    }

    /// <summary>Translates what follows <c>Combine</c>: a formula for the colour, and after a comma one for alpha.</summary>
    private sealed class Combiner(List<Token> tokens) : TokenReader(tokens)
    {
        private static readonly string[] Sources = ["Texture", "Primary", "Previous", "Constant"];

        public string Read()
        {
            string color = Formula(), alpha = Accept(",") ? Formula() : color;
            return AtEnd ? $"float4(({color}).rgb, ({alpha}).a)" : throw Unexpected("the end of the Combine command");
        }

        private bool AcceptWord(string word) => Current.IsWord(word) && Accept(Current.Text);

        private string Formula()
        {
            string result = Source();
            if (AcceptWord("lerp"))
            {
                Expect("(");
                string weight = Source();
                Expect(")");
                result = $"lerp({Source()}, {result}, {weight}.a)";
            }

            for (int terms = 1; terms < 3 && Current.Text is "*" or "+" or "-"; terms++)
            {
                string symbol = Next().Text;
                result += symbol == "+" && Accept("-") ? $" - 0.5 + {Source()}" : $" {symbol} {Source()}";
            }

            return AcceptWord("double") ? $"({result}) * 2" : AcceptWord("quad") ? $"({result}) * 4" : result;
        }

        private string Source()
        {
            bool inverted = AcceptWord("one") && Expect("-") is not null;
            string source = Array.Find(Sources, AcceptWord)
                ?? throw Unexpected("Texture, Primary, Previous or Constant", Spelling.Suggest(Current.Text, Sources));
            source += AcceptWord("alpha") ? ".aaaa" : "";
            return inverted ? $"(1 - {source})" : source;
        }
    }
}

using System.Numerics;
using Raster.Graph;

namespace Raster.Capture;

/// <summary>
/// Draws one value of a shader as its colour. The delegates are traced twice: once to learn which events make up the value, and
/// once more to copy those into variables as they happen.
/// </summary>
internal static class ValuePicture
{
    public static Texture Draw(CapturedDraw draw, Stage stage, Func<List<SourceLog.Entry>, SourceLog.Entry?> choose, string name)
    {
        var log = new SourceLog(() => 0);
        SourceLog.Entry? entry = null;
        Retrace(draw, stage, () => new Tap(log, []), results => entry = choose(log.Finish(results)));
        var wanted = entry?.Values.Take(3).ToArray()
            ?? throw new ArgumentException($"Shader '{draw.Shader.Name}' has no value '{name}'.");
        var shader = Retrace(draw, stage, () => new Tap(null, wanted), _ => { });

        var pass = draw.Pass;
        var renderer = draw.Pass.Recording.Renderer;
        var state = draw.State;
        foreach (var uniform in shader.Uniforms)
        {
            var recorded = Recorded(draw, uniform) ?? throw new ArgumentException(
                $"'{name}' needs '{uniform.Name}', which was not recorded because no result depends on it.");
            renderer.Borrow(draw, recorded, uniform);
        }

        var target = new RenderTarget(
            pass.Width, pass.Height, new RenderTargetOptions { Formats = [PixelFormat.RgbaFloat], Region = pass.Region });
        renderer.Begin(target);
        renderer.Clear(Vector4.Zero);
        renderer.Repeat(draw, draw.Mesh, shader, state with
        {
            Blend = null,
            Stencil = null,
            ColorMask = ColorMask.All,
            DepthTest = Compare.LessEqual,
            DepthWrite = true,
        });
        renderer.End();
        return target.Color;
    }

    /// <summary>A uniform that is made inside a delegate is a new object in every run, and is known only by its name.</summary>
    public static Uniform? Recorded(CapturedDraw draw, Uniform uniform) => Array.IndexOf(draw.Shader.Program.Uniforms, uniform) >= 0
        ? uniform
        : Array.Find(draw.Shader.Program.Uniforms, other =>
            (other.Name, other.Type, other.Length) == (uniform.Name, uniform.Type, uniform.Length));

    private static Shader Retrace(CapturedDraw draw, Stage stage, Func<Tap> attach, Action<IEnumerable<Node>> finish)
    {
        Float3 value = default;
        return Shader.Create(
            vertex => Run(Stage.Vertex, () => draw.Shader.Stages(vertex), result =>
                [.. Components.Join(result.Position),
                    .. VaryingNames.InClosure(result.Fragment).SelectMany(passed => passed.Nodes)]),
            fragment =>
            {
                var output = Run(Stage.Fragment, fragment, result => Components.Join([.. result.Colors]));
                return new FragmentOutput(new Float4(value, 1)) { Depth = output.Depth };
            },
            draw.Shader.Name);

        T Run<T>(Stage current, Func<T> body, Func<T, Node[]> resultsOf)
        {
            if (current != stage)
            {
                return body();
            }

            var tap = attach();
            Trace.Current.Probe = tap;
            var result = CallSites.Enter(body);
            Trace.Current.Probe = null;
            finish(resultsOf(result));
            value = tap.Value;
            return result;
        }
    }

    private sealed class Tap(SourceLog? log, SourceLog.Value[] wanted) : IProbe
    {
        private readonly Var<Float>[] parts = [Hlsl.Var(0f), Hlsl.Var(0f), Hlsl.Var(0f)];
        private int events;

        public bool Evaluates => false;

        public Float3 Value => wanted.Length == 1 ? parts[0].Value : new Float3(parts[0].Value, parts[1].Value, parts[2].Value);

        public void Observe(Node node)
        {
            log?.Add(node);
            Keep([node]);
        }

        public void Name(string? name, Node[] nodes)
        {
            log?.Name(name, nodes);
            Keep(nodes);
        }

        public void MarkLine(string file, int line) => log?.MarkLine(file, line);

        public bool? AnyLane(Node mask) => null;

        public string? Describe(Node node) => null;

        private void Keep(Node[] nodes)
        {
            Trace.Current.Probe = null;
            for (int i = 0; i < wanted.Length; i++)
            {
                if (wanted[i].Event == events && nodes[wanted[i].Component] is var node)
                {
                    parts[i].Value = node.Kind == Kind.Float ? new Float(node)
                        : node.Kind == Kind.Int ? (Float)new Int(node)
                        : Hlsl.Select<Float>(new Bool(node), 1, 0);
                }
            }

            Trace.Current.Probe = this;
            events++;
        }
    }
}

using System.Numerics;

namespace Raster.ShaderLab.Tests;

/// <summary>
/// Writes random control flow twice, as HLSL and as C# closures, and holds the compiled and the debugged shader to the
/// closures.
/// </summary>
public class RandomProgramTests
{
    private enum Flow { Next, Break, Continue, Return }

    [Theory]
    [InlineData(0)]
    [InlineData(1000)]
    public void ControlFlowDoesWhatCDoes(int firstSeed)
    {
        for (int seed = firstSeed; seed < firstSeed + 25; seed++)
        {
            var writer = new Writer(new Random(seed));
            var helper = writer.Block(3, inLoop: false);
            writer.Helper = helper.Run;
            var main = writer.Block(3, inLoop: false);
            string text = Snippets.Wrap(
                "int v[4] = { x, 1, 2, 3 }; outer(v); return float4(v[0], v[1], v[2], v[3]);",
                $"void inner(inout int v[4]) {helper.Text}\nvoid outer(inout int v[4]) {main.Text}");
            Vector4[] expected = [.. Enumerable.Range(0, Snippets.Width).Select(x =>
            {
                int[] v = [x, 1, 2, 3];
                main.Run(v);
                return new Vector4(v[0], v[1], v[2], v[3]);
            })];
            var actual = Snippets.Draw(Snippets.Compile(text), capture =>
                Assert.True(
                    expected.AsSpan(2, 2).SequenceEqual([.. capture.Pixel(2, 0).Fragments[0].Debug().Results.Take(2)]),
                    $"Debugged, seed {seed}:\n{text}"));
            Assert.True(expected.SequenceEqual(actual), $"Seed {seed}:\n{text}");
        }
    }

    private sealed record Code<T>(string Text, Func<int[], T> Run);

    private sealed class Writer(Random random)
    {
        private int counters;

        public Func<int[], Flow>? Helper { get; set; }

        public Code<Flow> Block(int depth, bool inLoop, bool inSwitch = false)
        {
            var parts = Enumerable.Range(0, random.Next(1, 4)).Select(_ => Statement(depth, inLoop, inSwitch)).ToList();
            return new(
                $"{{ {string.Join(' ', parts.Select(part => part.Text))} }}",
                v => parts.Select(part => part.Run(v)).FirstOrDefault(flow => flow != Flow.Next));
        }

        private Code<int> Value()
        {
            int i = random.Next(4), j = random.Next(4), k = random.Next(1, 9);
            return random.Next(5) switch
            {
                0 => new($"{k}", _ => k),
                1 => new($"v[v[{i}] & 3]", v => v[v[i] & 3]),
                2 => new($"(v[{i}] * {k} + v[{j}] & 63)", v => v[i] * k + v[j] & 63),
                _ => new($"(v[0] + v[{i}] + {k} & 63)", v => v[0] + v[i] + k & 63),
            };
        }

        private Code<Flow> Statement(int depth, bool inLoop, bool inSwitch)
        {
            Code<int> a = Value(), b = Value();
            switch (random.Next(depth == 0 ? 4 : 11))
            {
                case 0 or 1:
                    return new($"v[{a.Text} & 3] = {b.Text};", v => (v[a.Run(v) & 3] = b.Run(v), Flow.Next).Next);
                case 2 when Helper is { } helper:
                    return new("inner(v);", v => (helper(v), Flow.Next).Next);
                case 2 or 3:
                    var jump = inLoop && random.Next(3) > 0 ? (Flow)random.Next(1, 3) : inSwitch ? Flow.Break : Flow.Return;
                    string word = jump == Flow.Break ? "break" : jump == Flow.Continue ? "continue" : "return";
                    return new($"if ({a.Text} % 3 == 0) {word};", v => a.Run(v) % 3 == 0 ? jump : Flow.Next);
                case 4 or 5 or 6:
                    Code<Flow> then = Block(depth - 1, inLoop, inSwitch), otherwise = Block(depth - 1, inLoop, inSwitch);
                    return new(
                        $"if ({a.Text} < {b.Text}) {then.Text} else {otherwise.Text}",
                        v => (a.Run(v) < b.Run(v) ? then : otherwise).Run(v));
                case 7:
                    return Switch(a, [.. Enumerable.Range(0, 3).Select(_ => Block(depth - 1, inLoop, inSwitch: true))]);
                default:
                    return Loop(a, Block(depth - 1, inLoop: true), random.Next(3));
            }
        }

        private static Code<Flow> Switch(Code<int> value, Code<Flow>[] cases) => new(
            $"switch ({value.Text} & 3) {{ case 0: {cases[0].Text} default: {cases[1].Text} break; case 2: {cases[2].Text} }}",
            v =>
            {
                Code<Flow>[] path = (value.Run(v) & 3) switch { 0 => cases[..2], 2 => cases[2..], _ => cases[1..2] };
                var flow = path.Select(part => part.Run(v)).FirstOrDefault(result => result != Flow.Next);
                return flow == Flow.Break ? Flow.Next : flow;
            });

        private Code<Flow> Loop(Code<int> limit, Code<Flow> body, int form)
        {
            string i = $"i{counters++}";
            string text = form switch
            {
                0 => $"for (int {i} = 0; {i} < 2; {i}++) {body.Text}",
                1 => $"int {i} = 0; while ({i}++ < ({limit.Text} & 3)) {body.Text}",
                _ => $"int {i} = 0; do {body.Text} while (++{i} < ({limit.Text} & 3));",
            };
            return new(text, v =>
            {
                for (int n = 0; (form == 2 && n == 0) || n < (form == 0 ? 2 : limit.Run(v) & 3); n++)
                {
                    if (body.Run(v) is (Flow.Break or Flow.Return) and var flow)
                    {
                        return flow == Flow.Return ? flow : Flow.Next;
                    }
                }

                return Flow.Next;
            });
        }
    }
}

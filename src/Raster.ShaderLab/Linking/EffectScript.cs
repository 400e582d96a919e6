using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using Raster.Shaders;

namespace Raster.ShaderLab.Linking;

/// <summary>Runs a shader's passes as an image effect.</summary>
internal sealed class EffectScript
{
    private const int MostDraws = 1024;

    private readonly List<(EffectStep Step, ShaderPass[] Passes)> steps = [];

    // The names that the book's scripts use.
    private readonly Dictionary<string, CameraMatrix> matrices = new()
    {
        ["_FrustumCornersRay"] = CameraMatrix.FrustumRays,
        ["_CurrentViewProjectionInverseMatrix"] = CameraMatrix.InverseViewProjection,
        ["_ViewProjectionInverseMatrix"] = CameraMatrix.InverseViewProjection,
        ["_PreviousViewProjectionMatrix"] = CameraMatrix.PreviousViewProjection,
    };

    public EffectScript(
        IReadOnlyList<ShaderPass> passes, IReadOnlyList<EffectStep>? script, IReadOnlyDictionary<string, CameraMatrix>? named)
    {
        foreach (var (name, matrix) in named ?? Enumerable.Empty<KeyValuePair<string, CameraMatrix>>())
        {
            matrices[name] = matrix;
        }

        // Graphics.Blit with no pass number draws them all onto one target.
        if (script is null or [])
        {
            var drawn = passes.Where(pass => !pass.IsGrab && pass.LightMode != LightMode.ShadowCaster);
            steps.Add((new EffectStep { Onto = EffectStep.Source }, [.. drawn]));
        }

        List<string> pictures = [EffectStep.Source, EffectStep.History];
        foreach (var step in script ?? [])
        {
            if (new[] { step.Input, step.Onto }.FirstOrDefault(name => name is not null && !pictures.Contains(name)) is { } unknown)
            {
                throw Wrong($"there is no picture '{unknown}'. There are: {string.Join(", ", pictures)}");
            }

            if (step.Downsample is < 1 or > Texture.MaxSize || step.Repeat < 1
                || steps.Sum(each => Draws(each.Step)) + Draws(step) > MostDraws)
            {
                throw Wrong($"downsample and repeat start at 1, and an effect may draw {MostDraws} passes in all");
            }

            steps.Add((step, [.. step.Passes.Select(name => Find(passes, name))]));
            pictures.AddRange(step.Output is null ? [] : [step.Output]);
        }
    }

    public bool UsesHistory => steps.Exists(each => each.Step.Input == EffectStep.History || each.Step.Onto == EffectStep.History);

    public EffectImage Run(EffectContext context)
    {
        foreach (var (name, kind) in matrices)
        {
            var rows = Matrix4x4.Transpose(Matrix(kind, context));
            context.Set(name, MemoryMarshal.Cast<Matrix4x4, float>(new ReadOnlySpan<Matrix4x4>(in rows)));
        }

        Dictionary<string, EffectImage> pictures =
            new() { [EffectStep.Source] = context.Source, [EffectStep.History] = context.History ?? context.Source };
        var last = context.Source;
        foreach (var (step, passes) in steps)
        {
            var input = step.Input is null ? last : pictures[step.Input];
            var copied = step.Onto is not null ? pictures[step.Onto] : passes.Length == 0 ? input : null;
            Replace(copied is null ? input : context.Blit(copied, null, step.Downsample), keep: input);
            for (int round = 0; round < step.Repeat; round++)
            {
                Increase(context, step, round);
                foreach (var pass in passes)
                {
                    if (step.Onto is null)
                    {
                        Replace(context.Blit(last, pass, step.Downsample));
                    }
                    else
                    {
                        context.Blit(input, last, pass);
                    }
                }
            }

            Increase(context, step, 0);
            if (step.Output is not null)
            {
                context.Set(step.Output, pictures[step.Output] = last);
            }
        }

        return last.Width == context.Source.Width && last.Height == context.Source.Height ? last : context.Blit(last, null);

        void Replace(EffectImage next, EffectImage? keep = null)
        {
            if (last != next && last != keep && !pictures.ContainsValue(last))
            {
                context.Release(last);
            }

            last = next;
        }
    }

    private static long Draws(EffectStep step) => (long)Math.Max(1, step.Passes.Count) * step.Repeat;

    private static void Increase(EffectContext context, EffectStep step, int round)
    {
        foreach (var (name, amount) in step.Increase ?? Enumerable.Empty<KeyValuePair<string, float>>())
        {
            context.Set(name, context.Values.GetFloat(name) + round * amount);
        }
    }

    private static Matrix4x4 Matrix(CameraMatrix kind, EffectContext camera) => kind switch
    {
        CameraMatrix.View => camera.View,
        CameraMatrix.InverseView => Matrices.Inverse(camera.View),
        CameraMatrix.Projection => camera.Projection,
        CameraMatrix.InverseProjection => Matrices.Inverse(camera.Projection),
        CameraMatrix.ViewProjection => Matrices.Then(camera.View, camera.Projection),
        CameraMatrix.InverseViewProjection => Matrices.Inverse(Matrix(CameraMatrix.ViewProjection, camera)),
        CameraMatrix.PreviousViewProjection => camera.PreviousViewProjection,
        _ => Rays(Matrices.Inverse(camera.View), camera.Projection),
    };

    private static Matrix4x4 Rays(Matrix4x4 toWorld, Matrix4x4 p)
    {
        return Matrix4x4.Transpose(Matrix4x4.Create(Ray(-1, -1), Ray(1, -1), Ray(1, 1), Ray(-1, 1)));

        // Solves for the point at depth 1 that is projected to a corner, since the view may be off centre or skewed.
        Vector4 Ray(double cornerX, double cornerY)
        {
            double x = cornerX + p.M31, y = cornerY + p.M32;
            double determinant = (double)p.M11 * p.M22 - (double)p.M21 * p.M12;
            float right = (float)((x * p.M22 - y * p.M21) / determinant);
            float up = (float)((y * p.M11 - x * p.M12) / determinant);
            return toWorld.X * right + toWorld.Y * up - toWorld.Z;
        }
    }

    private ShaderPass Find(IReadOnlyList<ShaderPass> passes, string name)
    {
        var found = int.TryParse(name, CultureInfo.InvariantCulture, out int index)
            ? passes.ElementAtOrDefault(index)
            : passes.FirstOrDefault(pass => name.Equals(pass.Name, StringComparison.OrdinalIgnoreCase));
        var known = passes.Select((pass, i) => pass.Name is null ? $"{i}" : $"{i} ({pass.Name})");
        return found is { IsGrab: false } ? found : throw Wrong($"there is no pass '{name}'. There are: {string.Join(", ", known)}");
    }

    private ArgumentException Wrong(string cause) => new($"In step {steps.Count + 1}, {cause}.");
}

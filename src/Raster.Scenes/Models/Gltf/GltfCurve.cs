using System.Numerics;
using SharpGLTF.Schema2;

namespace Raster.Scenes;

/// <summary>One animated property of one node. It is evaluated here, with arithmetic that is the same on every machine.</summary>
internal sealed class GltfCurve
{
    private readonly AnimationInterpolationMode mode;
    private readonly List<(float Time, float[] In, float[] Value, float[] Out)> keys;

    private GltfCurve(int node, PropertyPath path, AnimationInterpolationMode mode, List<(float, float[], float[], float[])> keys)
    {
        Node = node;
        Path = path;
        this.mode = mode;
        this.keys = keys;
    }

    public int Node { get; }

    public PropertyPath Path { get; }

    public float End => keys[^1].Time;

    /// <summary>The channel's curve, in the file's right-handed terms; null if it animates nothing that is drawn.</summary>
    public static GltfCurve? From(AnimationChannel channel, GltfAccessors accessors)
    {
        return channel.TargetNode is null ? null : channel.TargetNodePath switch
        {
            PropertyPath.translation => Make(channel.GetTranslationSampler(), v => [v.X, v.Y, v.Z]),
            PropertyPath.scale => Make(channel.GetScaleSampler(), v => [v.X, v.Y, v.Z]),
            PropertyPath.rotation => Make(channel.GetRotationSampler(), q => [q.X, q.Y, q.Z, q.W]),
            PropertyPath.weights => Make(channel.GetMorphSampler(), weights => weights),
            _ => null,
        };

        GltfCurve? Make<T>(IAnimationSampler<T> sampler, Func<T, float[]> floats)
        {
            List<(float Time, float[], float[], float[])> keys = sampler.InterpolationMode == AnimationInterpolationMode.CUBICSPLINE
                ? [.. sampler.GetCubicKeys()
                    .Select(key => (key.Key, floats(key.Value.TangentIn), floats(key.Value.Value), floats(key.Value.TangentOut)))]
                : [.. sampler.GetLinearKeys()
                    .Select(key => (key.Key, Array.Empty<float>(), floats(key.Value), Array.Empty<float>()))];
            accessors.Reserve(72L * keys.Count);
            return keys.Count == 0 ? null : keys.TrueForAll(key => float.IsFinite(key.Time))
                ? new GltfCurve(channel.TargetNode.LogicalIndex, channel.TargetNodePath, sampler.InterpolationMode, keys)
                : throw new InvalidDataException("a key's time is not a number");
        }
    }

    public float[] At(float time)
    {
        int low = 0, high = keys.Count;
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            (low, high) = keys[middle].Time <= time ? (middle, high) : (low, middle);
        }

        var from = keys[low];
        if (high == keys.Count || time <= from.Time || mode == AnimationInterpolationMode.STEP)
        {
            return from.Value;
        }

        var to = keys[high];
        double span = to.Time - from.Time, t = (time - from.Time) / span;
        float[] result = new float[from.Value.Length];
        var (a, b) = Path == PropertyPath.rotation ? SlerpWeights(from.Value, to.Value, t) : (1 - t, t);
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = (float)(mode != AnimationInterpolationMode.CUBICSPLINE ? a * from.Value[i] + b * to.Value[i]
                : (1 + 2 * t) * (1 - t) * (1 - t) * from.Value[i] + t * t * (3 - 2 * t) * to.Value[i]
                    + span * t * (1 - t) * ((1 - t) * from.Out[i] - t * to.In[i]));
        }

        return result;
    }

    private static (double, double) SlerpWeights(float[] from, float[] to, double t)
    {
        double dot = Vectors.Dot(new Vector4(from), new Vector4(to)), sign = dot < 0 ? -1 : 1;
        if (!(Math.Abs(dot) < 0.999999))
        {
            return (1 - t, sign * t);
        }

        double angle = ExactMath.Acos(Math.Abs(dot)), sine = ExactMath.Sin(angle);
        return (ExactMath.Sin((1 - t) * angle) / sine, sign * ExactMath.Sin(t * angle) / sine);
    }
}

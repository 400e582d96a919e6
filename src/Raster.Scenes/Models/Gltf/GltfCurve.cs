using System.Numerics;

namespace Raster.Scenes;

/// <summary>One animated property of one node. It is evaluated here, with arithmetic that is the same on every machine.</summary>
internal sealed class GltfCurve
{
    private readonly KeyInterpolation mode;
    private readonly float[] times;

    /// <summary>Each key's value. In a cubic spline it lies between the slope into the key and the slope out of it.</summary>
    private readonly float[] numbers;

    /// <summary>The numbers in one value.</summary>
    private readonly int width;

    private GltfCurve(int node, AnimatedProperty property, KeyInterpolation mode, float[] times, float[] numbers, int width)
    {
        Node = node;
        Property = property;
        this.mode = mode;
        this.times = times;
        this.numbers = numbers;
        this.width = width;
    }

    public int Node { get; }

    public AnimatedProperty Property { get; }

    public float End => times[^1];

    /// <summary>The channel's curve, in the file's right-handed terms; null if it animates nothing that is drawn.</summary>
    public static GltfCurve? From(ChannelEntry channel, AnimationEntry animation, int nodeCount, GltfAccessors accessors)
    {
        int components = channel.Property switch
        {
            AnimatedProperty.Translation or AnimatedProperty.Scale => 3,
            AnimatedProperty.Rotation => 4,
            AnimatedProperty.Weights => 1,
            _ => 0,
        };
        if (components == 0 || channel.Node is not { Number: >= 0 } target)
        {
            return null;
        }

        int node = target.Below(nodeCount);
        var sampler = channel.Sampler.In(animation.Samplers);
        float[] times = accessors.Numbers(sampler.Input, 1);
        float[] numbers = accessors.Numbers(sampler.Output, components);
        if (times.Length == 0)
        {
            return null;
        }

        // Weights are stored singly, so only the two lengths tell how many belong to a key.
        int valuesToAKey = sampler.Interpolation == KeyInterpolation.CubicSpline ? 3 : 1;
        int width = channel.Property == AnimatedProperty.Weights ? numbers.Length / valuesToAKey / times.Length : components;
        if (width == 0)
        {
            throw sampler.Path.Error($"its output has {numbers.Length} weights, which is too few for {times.Length} keys");
        }

        // Times that have no value, and values that have no time, are left out.
        int keys = Math.Min(times.Length, numbers.Length / valuesToAKey / width);
        accessors.Reserve(4L * keys);
        times = times[..keys];
        if (!Array.TrueForAll(times, float.IsFinite))
        {
            throw sampler.Path.Error("a key's time is not a number");
        }

        return keys == 0 ? null : new GltfCurve(node, channel.Property, sampler.Interpolation, times, numbers, width);
    }

    public float[] At(float time)
    {
        int low = 0, high = times.Length;
        while (high - low > 1)
        {
            int middle = (low + high) / 2;
            (low, high) = times[middle] <= time ? (middle, high) : (low, middle);
        }

        var from = ValueOf(low);
        if (high == times.Length || time <= times[low] || mode == KeyInterpolation.Step)
        {
            return from.ToArray();
        }

        double span = times[high] - times[low];
        double t = (time - times[low]) / span;
        return mode == KeyInterpolation.CubicSpline ? Hermite(low, high, span, t) : Blend(from, ValueOf(high), t);
    }

    private static (double, double) SlerpWeights(ReadOnlySpan<float> from, ReadOnlySpan<float> to, double t)
    {
        double dot = Vectors.Dot(new Vector4(from), new Vector4(to)), sign = dot < 0 ? -1 : 1;
        if (!(Math.Abs(dot) < 0.999999))
        {
            return (1 - t, sign * t);
        }

        double angle = ExactMath.Acos(Math.Abs(dot)), sine = ExactMath.Sin(angle);
        return (ExactMath.Sin((1 - t) * angle) / sine, sign * ExactMath.Sin(t * angle) / sine);
    }

    private float[] Blend(ReadOnlySpan<float> from, ReadOnlySpan<float> to, double t)
    {
        var (a, b) = Property == AnimatedProperty.Rotation ? SlerpWeights(from, to, t) : (1 - t, t);
        float[] result = new float[width];
        for (int i = 0; i < width; i++)
        {
            result[i] = (float)(a * from[i] + b * to[i]);
        }

        return result;
    }

    private float[] Hermite(int low, int high, double span, double t)
    {
        var from = ValueOf(low);
        var slopeOut = Stored(3 * low + 2);
        var slopeIn = Stored(3 * high);
        var to = ValueOf(high);
        float[] result = new float[width];
        for (int i = 0; i < width; i++)
        {
            result[i] = (float)((1 + 2 * t) * (1 - t) * (1 - t) * from[i] + t * t * (3 - 2 * t) * to[i]
                + span * t * (1 - t) * ((1 - t) * slopeOut[i] - t * slopeIn[i]));
        }

        return result;
    }

    private ReadOnlySpan<float> ValueOf(int key) => Stored(mode == KeyInterpolation.CubicSpline ? 3 * key + 1 : key);

    private ReadOnlySpan<float> Stored(int place) => numbers.AsSpan(place * width, width);
}

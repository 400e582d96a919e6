namespace Raster.Benchmarks;

/// <summary>How close llvmpipe's picture is to Raster's.</summary>
internal readonly record struct Likeness(double WrongShare, double MeanError)
{
    // The two differ in filtering precision, in rounding after each of many blends, and at triangles smaller than a pixel.
    private const int WrongFrom = 9;
    private const double MaxWrongShare = 0.005, MaxMeanError = 1.5;

    public bool IsSame => WrongShare <= MaxWrongShare && MeanError <= MaxMeanError;

    public static Likeness Of(string name, Workload raster, Twin mesa, Settings settings)
    {
        var (ours, theirs) = (raster.Frame(), mesa.ReadPicture());
        settings.Save(name, ours);
        settings.Save($"{name}.llvmpipe", theirs);
        return Of(BytesOf(ours), BytesOf(theirs));
    }

    public override string ToString() =>
        $"{(IsSame ? "same picture" : "DIFFERENT PICTURE")} (mean error {MeanError:F2}, {WrongShare:P3} far off)";

    private static Likeness Of(byte[] ours, byte[] theirs)
    {
        double wrong = 0, total = 0;
        for (int i = 0; i < ours.Length; i += 4)
        {
            int error = Math.Max(Error(i), Math.Max(Error(i + 1), Error(i + 2)));
            wrong += error >= WrongFrom ? 1 : 0;
            total += error;
        }

        return new(4 * wrong / ours.Length, 4 * total / ours.Length);

        int Error(int index) => Math.Abs(ours[index] - theirs[index]);
    }

    private static byte[] BytesOf(Texture picture) => picture.Format == PixelFormat.RgbaFloat
        ? Array.ConvertAll(picture.Floats.ToArray(), channel => (byte)MathF.Round(255 * Math.Clamp(channel, 0, 1)))
        : picture.Bytes.ToArray();
}

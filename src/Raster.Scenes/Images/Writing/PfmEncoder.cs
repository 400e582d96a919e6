using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;

namespace Raster.Scenes;

/// <summary>Portable float map: little-endian RGB, or grey for a texture of one channel, with the bottom row first.</summary>
internal sealed class PfmEncoder(Stream stream, int width, int height, ImageOptions options) : IBandEncoder, IDisposable
{
    private readonly SeekableOutput output = new(stream);
    private int headerLength, channels;

    public void Write(Texture band, int top)
    {
        if (top == 0)
        {
            channels = band.Format == PixelFormat.Float ? 1 : 3;
            byte[] header = Encoding.ASCII.GetBytes($"{(channels == 1 ? "Pf" : "PF")}\n{width} {height}\n-1.0\n");
            output.WriteAt(0, header);
            headerLength = header.Length;
        }

        var scratch = new Vector4[width];
        float[] values = new float[width * channels];
        for (int y = band.Height - 1; y >= 0; y--)
        {
            var row = PixelRows.Floats(band, y, scratch);
            for (int x = 0, i = 0; x < width; x++)
            {
                var color = PixelRows.OverBlack(row[x], options.Alpha);
                for (int channel = 0; channel < channels; channel++)
                {
                    values[i++] = color[channel];
                }
            }

            output.WriteAt(headerLength + (height - 1L - top - y) * values.Length * 4, MemoryMarshal.AsBytes(values.AsSpan()));
        }
    }

    public void Finish() => output.Finish();

    public void Dispose() => output.Dispose();
}

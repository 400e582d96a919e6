using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Raster.Draws;

/// <summary>
/// Draws that all threads record at once. One thread names each draw's template, which settles where its words will go. Any thread
/// may then give it its mesh, its state, and its own values for the few uniforms that differ from object to object.
/// </summary>
/// <param name="varying">Those uniforms. None is a large array.</param>
internal sealed class DrawRun(Uniform[] varying)
{
    private const int MaxDraws = 1 << 14, MaxWords = 1 << 20;

    private readonly List<Template> templates = [];
    private readonly List<(int Template, int FirstWord)> members = [];

    // For each template, stage and varying uniform: its place among the stage's words, or -1.
    private readonly List<int> places = [];
    private DrawList list = null!;
    private int words, firstDraw, firstWord;
    private long primitives;

    public int Count => members.Count;

    public bool IsEmpty => templates.Count == 0;

    public bool IsFull => members.Count >= MaxDraws || words >= MaxWords || (!IsEmpty && list.IsFull);

    public int AddTemplate(DrawList owner, in DrawCall draw)
    {
        list = owner;
        var program = draw.Shader.Program;
        templates.Add(new Template(draw, AddPlaces(program.VertexUniforms), AddPlaces(program.FragmentUniforms)));
        return templates.Count - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int template)
    {
        ref readonly var known = ref CollectionsMarshal.AsSpan(templates)[template];
        members.Add((template, words));
        words += known.VertexWords + known.FragmentWords;
    }

    /// <summary>Makes room in the list.</summary>
    public void Place()
    {
        firstWord = list.StartBlock().FirstWord;
        list.AddWords(words);
        firstDraw = list.AddDraws(members.Count);
    }

    /// <summary>Writes one draw, with its template's uniforms. Gives its number of primitives.</summary>
    public int Fill(int member, Mesh mesh, RenderState state)
    {
        var (number, offset) = members[member];
        ref readonly var template = ref CollectionsMarshal.AsSpan(templates)[number];
        template.Draw.Shader.CheckAttributes(mesh);
        int start = firstWord + offset;
        list.DrawAt(firstDraw + member) = template.Draw with
        {
            Mesh = mesh,
            MeshVersion = mesh.Version,
            State = state,
            VertexUniforms = Copy(template.Draw.VertexUniforms, template.VertexWords, start),
            FragmentUniforms = Copy(template.Draw.FragmentUniforms, template.FragmentWords, start + template.VertexWords),
        };
        return mesh.PrimitiveCount;
    }

    /// <summary>Gives a filled draw its own value for one of the varying uniforms, in the shader's order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set<TValue>(int member, int uniform, in TValue value)
        where TValue : unmanaged
    {
        ref readonly var draw = ref list.DrawAt(firstDraw + member);
        int vertex = 2 * members[member].Template * varying.Length + uniform;
        Write(draw.VertexUniforms, places[vertex], value);
        Write(draw.FragmentUniforms, places[vertex + varying.Length], value);
    }

    /// <summary>Any thread may add what its draws hold.</summary>
    public void NotePrimitives(long count) => Interlocked.Add(ref primitives, count);

    /// <summary>Gives the primitives of all the draws, and starts again.</summary>
    public long Finish(out int draws)
    {
        long total = primitives;
        draws = members.Count;
        list.NotePrimitives(total);
        Clear();
        return total;
    }

    public void Clear()
    {
        templates.Clear();
        members.Clear();
        places.Clear();
        words = 0;
        primitives = 0;
    }

    /// <summary>Gives the words that each draw needs for the stage: none if it can share the template's.</summary>
    private int AddPlaces(UniformLayout layout)
    {
        bool varies = false;
        foreach (var uniform in varying)
        {
            places.Add(layout.Holds(uniform) ? layout.PlaceOf(uniform) : -1);
            varies |= places[^1] >= 0;
        }

        return varies ? layout.Words : 0;
    }

    private UniformBlock Copy(UniformBlock template, int length, int to)
    {
        list.Words.AsSpan(template.FirstWord, length).CopyTo(list.Words.AsSpan(to));
        return length == 0 ? template : template with { FirstWord = to };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Write<TValue>(UniformBlock block, int place, in TValue value)
        where TValue : unmanaged
    {
        if (place >= 0)
        {
            MemoryMarshal.Write(MemoryMarshal.AsBytes(list.Words.AsSpan(block.FirstWord + place)), value);
        }
    }

    private readonly record struct Template(DrawCall Draw, int VertexWords, int FragmentWords);
}

using Raster.Graph;

namespace Raster.Capture;

/// <summary>
/// Works out what each line of a shader gave. Assignments to C# locals cannot be seen, so unless a line names its value, that
/// is taken to be the nodes which it made and did not itself use up.
/// </summary>
internal sealed class SourceLog(Func<int> activeLanes)
{
    /// <summary>Finding a line takes tens of microseconds, so a long loop is followed only this far.</summary>
    public const int MaxEvents = 30_000;

    private readonly CallSites sites = new();
    private readonly SourceLine root = new(null, "", 0);
    private readonly List<Node?> events = [];
    private readonly Dictionary<Node, int> lastUse = [];
    private readonly List<Entry> open = [];
    private readonly List<(Entry Entry, int Last)> finished = [];
    private SourceLine? marked;

    public bool IsFull => events.Count >= MaxEvents;

    /// <summary>The entry of another run that a step stands for.</summary>
    public static Entry? Matching(List<Entry> entries, ShaderStep step) =>
        entries.FindLast(entry => entry.Key == step.Key && entry.Occurrence <= step.Occurrence);

    /// <summary>From here on lines come from a compiler of another language, whose own C# is of no interest.</summary>
    public void MarkLine(string file, int line)
    {
        if (marked is null)
        {
            open.Clear();
            finished.Clear();
        }

        marked = root.Callee(file, line);
        CloseTo(0);
    }

    public void Add(Node node)
    {
        if (!IsFull)
        {
            Advance();
            Use(node.Operands);
            events.Add(node);
        }
    }

    public void Name(string? name, Node[] nodes)
    {
        if (IsFull)
        {
            return;
        }

        // Another language's compiler names what the user wrote; its own variables and branches are not steps.
        if (name is not null || marked is null)
        {
            var line = Advance();
            var entry = new Entry(line.Line, events.Count, activeLanes()) { Name = name };
            entry.Values.AddRange(nodes.Select((node, component) => new Value(node, events.Count, component)));
            finished.Add((entry, events.Count));
            line.IsExplained = true;
        }

        events.Add(null);
    }

    /// <summary>
    /// Every line that gave something. <paramref name="results"/> are the nodes used after the stage's last line.
    /// </summary>
    public List<Entry> Finish(IEnumerable<Node> results)
    {
        CloseTo(0);
        Use(results);
        Dictionary<string, int> counts = [];
        List<Entry> entries = [];

        // A marked line is entered again after each call and iteration, and what it makes between its names is only scaffolding.
        var named = finished.Where(run => marked is not null && run.Entry.Name is not null).Select(run => run.Entry.Line)
            .ToHashSet();
        foreach (var (entry, last) in finished)
        {
            if (entry.Values.Count == 0 && !entry.IsExplained && !named.Contains(entry.Line))
            {
                FindValues(entry, last);
            }

            if (entry.Values.Count > 0)
            {
                entry.Occurrence = counts[entry.Key] = counts.GetValueOrDefault(entry.Key, -1) + 1;
                entries.Add(entry);
            }
        }

        return entries;
    }

    private void FindValues(Entry entry, int last)
    {
        for (int i = entry.First; i <= last; i++)
        {
            if (events[i] is { } node && (node.Op.IsArithmetic() || node.Op is Op.Result or Op.Load or Op.UniformElement)
                && (lastUse.TryGetValue(node, out int use) ? use > last : node.Op != Op.Load && node.Scope?.IsClosed != true))
            {
                entry.Values.Add(new Value(node, i, 0));
            }
        }

        // What nothing ever uses, such as the alpha in `Sample(uv).RGB * tint`, is shown only if the line gave nothing else.
        if (entry.Values.Exists(value => lastUse.ContainsKey(value.Node))
            && !entry.Values.TrueForAll(value => value.Node.Op == Op.Result))
        {
            entry.Values.RemoveAll(value => !lastUse.ContainsKey(value.Node));
        }
    }

    private void Use(IEnumerable<Node> nodes)
    {
        foreach (var node in nodes)
        {
            lastUse[node] = events.Count;
        }
    }

    /// <summary>Closes the lines that have left the stack, opens those that have joined it, and gives the innermost.</summary>
    private Entry Advance()
    {
        Open(marked ?? sites.Current(root), innermost: true);
        return open[^1];
    }

    private void Open(SourceLine line, bool innermost)
    {
        if (line.Depth < open.Count && open[line.Depth].Line == line)
        {
            CloseTo(innermost ? line.Depth + 1 : open.Count);
            return;
        }

        if (line.Depth > 0)
        {
            Open(line.Caller!, innermost: false);
        }

        CloseTo(line.Depth);
        open.Add(new Entry(line, events.Count, activeLanes()));
    }

    private void CloseTo(int depth)
    {
        for (; open.Count > depth; open.RemoveAt(open.Count - 1))
        {
            finished.Add((open[^1], events.Count - 1));
        }
    }

    /// <summary>A component of a line's value, and the event that made or named it.</summary>
    public sealed record Value(Node Node, int Event, int Component);

    /// <summary>One run of one line.</summary>
    public sealed record Entry(SourceLine Line, int First, int ActiveLanes)
    {
        public string? Name { get; init; }

        public List<Value> Values { get; } = [];

        public bool IsExplained { get; set; }

        public int Occurrence { get; set; }

        public string Key => $"{Line.Key}={Name}";
    }
}

using System.CommandLine;
using Raster.Cli.Options;
using Raster.Scenes.SceneFiles;

namespace Raster.Cli.Commands;

/// <summary>The scripts ask the command itself, through the parser's [suggest] directive, so they never go out of date.</summary>
internal sealed class CompletionCommand : Subcommand
{
    private const string Bash = """
        _raster() {
          local line=${COMP_LINE:0:COMP_POINT} word=${COMP_WORDS[COMP_CWORD]} offer
          line=${line#*"${COMP_WORDS[0]}" }
          COMPREPLY=()
          while IFS= read -r offer; do
            [[ $offer == "$word"* && $offer != /* && ($word == -* || $offer != -*) ]] && COMPREPLY+=("$offer")
          done < <("$1" "[suggest:${#line}]" "$line" 2>/dev/null)
          return 0
        }
        complete -o default -F _raster raster
        """;

    private const string Zsh = """
        _raster() {
          local line="${(j: :)words[2,CURRENT]}"
          local -a offers=(${(f)"$($words[1] "[suggest:${#line}]" "$line" 2>/dev/null)"})
          [[ $PREFIX == -* ]] || offers=(${offers:#[-/]*})
          compadd -- $offers || _files
        }
        compdef _raster raster
        """;

    private const string Fish = """
        function __raster_offers
          set -l line (commandline -cp | string replace -r '^\s*\S+\s+' '')
          raster "[suggest:"(string length -- "$line")"]" "$line" 2>/dev/null | string match -v '/*'
        end
        complete -c raster -a '(__raster_offers)'
        """;

    private const string PowerShell = """
        Register-ArgumentCompleter -Native -CommandName raster -ScriptBlock {
          param($word, $command, $cursor)
          $end = $cursor - $command.Extent.StartOffset
          $line = "$command".PadRight($end).Substring(0, $end) -replace '^\S+\s+', ''
          raster "[suggest:$($line.Length)]" $line |
            Where-Object { $_.StartsWith($word) -and $_[0] -ne '/' -and ($word -or $_[0] -ne '-') }
        }
        """;

    private static readonly string[] Shells = ["bash", "zsh", "fish", "powershell"];

    private readonly Argument<string> shell;

    public CompletionCommand()
        : base("completion", "Prints a script that makes a shell complete commands and options.")
    {
        shell = this.Argument("shell", "bash, zsh, fish or powershell.");
        shell.CompletionSources.Add(Shells);
    }

    public override string Examples => """
        eval "$(raster completion bash)"
        eval "$(raster completion zsh)"
        raster completion fish | source
        raster completion powershell | Out-String | Invoke-Expression
        """;

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        terminal.Out.WriteLine(parsed.GetValue(shell)! switch
        {
            "bash" => Bash,
            "zsh" => Zsh,
            "fish" => Fish,
            "powershell" or "pwsh" => PowerShell,
            var other => throw new UsageException(Spelling.Unknown("shell", other, Shells)),
        });
        return 0;
    }
}

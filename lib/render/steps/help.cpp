#include "render/steps/help.hpp"

#include <fmt/core.h>
#include <array>

namespace ccs {
namespace {

constexpr std::string_view expand_help =
    "expand                    take the next step, and say who communicates with whom\n"
    "expand K                  go on until the term is expanded K prefixes deep\n"
    "expand on TERM            take the next step within this subterm\n"
    "expand small [K|on TERM]  the same in small steps, of one numbered law each\n"
    "expand laws               list every law that fits, with its subterm\n"
    "expand use N              apply entry N of that list\n"
    "expand law N [on TERM]    apply one of the laws 1 to 13\n"
    "expand law N backwards [on TERM]  apply it in the other direction\n"
    "expand unfold [NAME]      replace a name by its definition\n"
    "expand theorem [on TERM]  apply the expansion theorem\n"
    "expand tidy               apply the monoid and tau laws while any fits\n"
    "expand all                go on to the closed system of equations\n"
    "expand back               take the last step back\n"
    "expand show               print the whole derivation\n";

constexpr std::string_view proof_help =
    "proof P == Q              start a proof, from P; also with ~~, ~ or forall\n"
    "= TERM [{ REASON }]       take a step, which is checked\n"
    "expand ...                have the tool take one; see 'help expand'\n"
    "hint                      suggest the next step\n"
    "from TERM                 start another derivation, whose equation later steps can use\n"
    "P = Q [{ REASON }]        the same, with its first step\n"
    "name NAME [on TERM]       name the first composition, or this subterm, and fold it\n"
    "let NAME = TERM           define a name\n"
    "let x in DOMAIN           let later terms have x in them, for every value\n"
    "fold NAME                 put the name for what it stands for\n"
    "P = Q { unique solution }; P' = Q' { unique solution }\n"
    "                          conclude from the equations that have been proved\n"
    "proof back|show|stop      take a step back, print the proof, or abandon it\n";

struct CommandHelp {
    std::string_view name;
    std::string_view usage;
    std::string_view help;
};

constexpr auto command_help = std::to_array<CommandHelp>({
    {"do", "[do] N|ACTION [VALUE]",
     "take a move, by its number, its action or a program's process"},
    {"moves", "moves [full]", "show the process and its moves again; with full, as whole terms"},
    {"back", "back [N]", "take back the last move, or the last N"},
    {"reset", "reset", "go back to the start"},
    {"trace", "trace", "show the moves taken, as a sequence chart where that fits"},
    {"weak", "weak [N|ACTION]", "list the weak moves, or take one"},
    {"random", "random [N] [seed S]", "take N random moves"},
    {"run", "run ACTION|deadlock", "go the shortest way to the next such action, or to a deadlock"},
    {"replay", "replay [FILE [N]|ACTIONS]",
     "follow the last query's trace, one from ccs-check --json, or these actions"},
    {"why", "why N|ACTION", "draw the derivation tree of a move"},
    {"expand", "expand [K|...]", "rewrite by the laws, a step at a time; see 'help expand'"},
    {"equations", "equations", "print the closed system of equations"},
    {"prove", "prove P == Q", "have the tool prove an equation; also with ~~, ~ or forall"},
    {"proof", "proof P == Q", "write the proof yourself; see 'help proof'"},
    {"hint", "hint", "suggest the next step of a derivation or a proof"},
    {"from", "from TERM", "start another derivation"},
    {"name", "name NAME [on TERM]", "name a part of the derivation's term"},
    {"let", "let NAME = TERM", "define a name for the derivation"},
    {"fold", "fold NAME", "put a name for what it stands for"},
    {"save", "save FILE",
     "write the last derivation, proof, tree or system; LaTeX if it ends in .tex"},
    {"game", "game [strong|weak] [attack|defend] [P vs] Q",
     "play the bisimulation game; 'back' takes a play back, and so does 'game back' after the end"},
    {"draw", "draw FILE", "draw the part explored so far (.svg, .png, .pdf or .dot)"},
    {"chart", "chart FILE", "draw the moves taken as a sequence chart (.svg, .png or .pdf)"},
    {"start", "start PROCESS", "step through another process"},
    {"define", "[define] NAME = ...", "add a definition, or change one"},
    {"check", "[check] QUERY", "decide any query of ccs-check"},
    {"reload", "reload", "read the file again"},
    {"help", "help [COMMAND]", "list the commands"},
    {"quit", "quit", "leave; so does Ctrl-D"},
});

}  // namespace

std::string help_text(std::string_view command) {
    if (command == "expand" || command == "proof") {
        return std::string(command == "proof" ? proof_help : expand_help);
    }
    constexpr std::size_t column = 26;
    std::string text;
    for (const CommandHelp& each : command_help) {
        if (command.empty() || command == each.name) {
            text += fmt::format("{:<{}}{}{}\n", each.usage, column,
                                each.usage.size() >= column ? "  " : "", each.help);
        }
    }
    return text;
}

}  // namespace ccs

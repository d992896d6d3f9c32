#include "render/english.hpp"

#include "render/wording/wording.hpp"
#include "support/fixture.hpp"

using namespace ccs;

TEST_CASE("every kind of message has one wording, which is a sound format") {
    std::vector<int> wordings(static_cast<std::size_t>(Say::kinds));
    for (const std::span<const Wording> table : wording_tables()) {
        for (const Wording& wording : table) {
            ++wordings.at(static_cast<std::size_t>(wording.kind));
            CHECK_MESSAGE(
                !test::contains(in_words({wording.kind, std::vector<Argument>(6, 1)}), "{:"),
                wording.format);
        }
    }
    CHECK(std::ranges::count(wordings, 1) == wordings.size());
}

TEST_CASE("a field says how its argument is put, and the user's text stays text") {
    CHECK(in_words(say(Say::proved, 1)) == "Proved in 1 step.");
    CHECK(in_words(say(Say::proved, 1200)) == "Proved in 1,200 steps.");
    CHECK(in_words(say(Say::names_defined, std::vector<std::string>{"{}", "B", "{0"})) ==
          "Defined {}, B and {0.");
    CHECK(in_words(say(Say::game_forced, true)) == "the attacker can always win");
    CHECK(in_words(say(Say::sentence_start, say(Say::left_side))) == "The left side");
    CHECK(in_words(say(Say::sentence_start, say(Say::verbatim, std::string("the a.aut")))) ==
          "the a.aut");
}

#include "support/proofs.hpp"

#include "base/text.hpp"
#include "render/steps/proof_text.hpp"
#include "workspace/proofs/proving.hpp"
#include "workspace/proofs/reader.hpp"

namespace ccs::test {

std::optional<std::string> proof_text(const std::string& model, const std::string& theorem,
                                      const ProofStyle& style) {
    Fixture fixture(model);
    Answer answer;
    const std::optional<Proof> proof = prove_query(fixture.program(), theorem, style, answer);
    return proof ? std::optional(as_text(fixture.program().terms, *proof)) : std::nullopt;
}

Marked::Marked(const std::string& model, const std::string& text) {
    Fixture fixture(model, {.max_states = 20'000});
    Proof proof;
    ProofReader(fixture.program()).read("p.txt", text, proof);
    marking = mark(fixture.program(), proof, {});
    report = as_text(fixture.program().terms, marking, unpainted);
}

std::string Marked::laws() const {
    std::vector<std::string> names;
    names.reserve(marking.laws_found.size());
    for (const auto& [line, law, remark] : marking.laws_found) {
        names.push_back(in_words(name_of(law)));
    }
    return marking.is_correct ? joined(names, "; ") : report;
}

std::string Marked::faults() const {
    constexpr std::array words = {"false", "leap", "wrong law", "undecided"};
    std::vector<std::string> kinds;
    kinds.reserve(marking.corrections.size());
    for (const Correction& correction : marking.corrections) {
        kinds.emplace_back(words.at(static_cast<std::size_t>(correction.kind)));
    }
    return joined(kinds, "; ");
}

std::string without_reasons(const std::string& proof) {
    std::string text = proof;
    for (std::size_t at = 0; (at = text.find("{ ", at)) != std::string::npos;) {
        text.erase(at, text.find(" }", at) + 2 - at);
    }
    return text;
}

}  // namespace ccs::test

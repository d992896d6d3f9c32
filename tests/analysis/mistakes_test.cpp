// A file with several mistakes gets them all at once, and no echoes.
#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "render/answer_json.hpp"
#include "support/fixture.hpp"

using namespace ccs;
using namespace ccs::test;

namespace {

Diagnostics errors_in(const std::string& text) {
    Diagnostics errors;
    try {
        Fixture(text).workspace.check_all(
            [&](const Answer& answer) { add_new(errors, answer.errors); });
    } catch (const InputError& error) {
        errors = error.errors();
    }
    return errors;
}

std::string lines_of(const std::string& text) {
    std::string lines;
    for (const Diagnostic& each : errors_in(text)) {
        lines += std::to_string(each.position.line);
    }
    return lines;
}

}  // namespace

TEST_CASE("each mistake is told once, in the order of the text") {
    for (const auto& [text, lines] : std::initializer_list<std::pair<const char*, const char*>>{
             {"P = a.;\nQ = b.P;\nR = (c.Q;\nS = d.Nowhere;\nassert R ~ Other;", "1345"},
             {"P = a.X\nQ = b.P\nR = c.Q;", "112"},
             {"P = a.0 +\nQ = b.P;\nR = Q;", "1"},
             {"P = (a.0;\n  + b.0);\nQ = P;", "1"},
             {"P = a.0 Q = b.0;\nR = P | Q;", "1"},
             {"P = a. // one; Q = two\n;\nR = Q;", "23"},
             {"buffer = a.0;\nP = Buffer;", "1"},
             {"type T = {x, y;\nP = c!x.d?v:T.0;\nQ = c!z.0;", "13"},
             {"P = a.X + b.X;\nQ = X + Y;", "12"},
             {"P = c!x.0;\nQ = c!x.0;", "12"},
             {"P = c!(x + y).Z \\ L;", "1111"},
             {"const A = Z;\nconst B = A + 1;\ntype T = 0..B;\nfun f(x) = x + B;\nP = "
              "c?v:T.d!f(2).0;",
              "1"},
             {"fun f(n) = if n == 0 then Z else g(n - 1);\nfun g(n) = f(n);\nconst A = g(1);", "1"},
             {"const A = B;\nconst B = A;\nconst C = 1 / 0;\nconst D = C;", "13"},
             {"P = a.0;\nP(x) = b.Z;\nQ = P + P(1);\nconst Q = 1;", "224"},
             {"P = P;\nQ = R;\nR = Q;\nS(x, x) = 0;\nT = S(1, 2) + T(3);", "1245"},
             {"prop A = max X. not X;\nprop B = A and Z;\nprop C = A;\nprop D = min Y. not Y;",
              "124"},
             {"import nothing;\nP = Fifo(1);\nQ = P(1);", "13"},
             {"P = 0;\nassert A ~[wek] B;\nassert forall i in 0..N: C(i) |= <L>Z;", "2223333"},
             {"agent P = a.;\nagent Q = (b.0;\neq(P, Q);", "12"},
             {"P = a.Z;\nassert P ~ W;\nassert P |= min X. not X;", "123"},
             {"prop F = <a>G;\nprop G = [a]F;", "1"},
             {"improt semaphores;\nP = Semaphore(a, b, 1);", "1"},
             {R"({"ccs": "P = a.;\nQ = b.Z;\nR = R;"})", "123"},
             {"P = a.P\nQ = (P[m/a] | X[m/a]) \\ {m};", "12"},
             {"P = 0;\nproc Q = b.nil", "2"},
         }) {
        const std::string model = text;
        CHECK_MESSAGE(lines_of(model) == lines, model, "\n", report(errors_in(model)));
    }
}

TEST_CASE("there is a limit to how many are told") {
    std::string text;
    for (int line = 0; line < 500; ++line) {
        text += fmt::format("P{} = a.;\n", line);
    }
    CHECK(errors_in(text).size() == most_errors + 1);
    CHECK(errors_in(text).back().message.kind == Say::too_many_errors);
}

TEST_CASE("JSON has the place of each, counted from 1") {
    const auto all = nlohmann::json::parse(
                         as_json(Findings{.diagnostics = errors_in("P = 0;\nQ = a.R;\nS = ;")}))
                         .at("diagnostics");
    CHECK(all.size() == 2);
    CHECK(all[0]["severity"] == "error");
    CHECK(all[0]["file"] == "m.ccs");
    CHECK(all[0]["line"] == 2);
    CHECK(all[0]["column"] == 7);
    CHECK(all[0]["message"] == "'R' is not defined");
}

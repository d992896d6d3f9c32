// What a program declares, and the frame of each process.

#include <algorithm>

#include "analysis/lint.hpp"
#include "analysis/programs/lowering.hpp"
#include "terms/print.hpp"

namespace ccs::programs {

void check_new(const Syntax& name, const Span* first) {
    if (first != nullptr) {
        throw name.span.error(say(Say::defined_twice, name.text()),
                              say(Say::hint_first_at, first->position()));
    }
}

namespace {

template <typename Scope>
void add_procedure(Scope& procedures, const Syntax& procedure) {
    const auto [entry, is_new] = procedures.emplace(procedure[0].text(), &procedure);
    check_new(procedure[0], is_new ? nullptr : &(*entry->second)[0].span);
}

Variable::Kind kind_declared_by(const Syntax& declaration) {
    const bool is_semaphore = has_word(declaration, "semaphore");
    for (const Syntax& word : declaration.children) {
        if ((word.text() == "safe" && word.form == Form::sign && !has_word(declaration, "var")) ||
            ((word.text() == "binary" || word.text() == "fifo") && word.form == Form::sign &&
             !is_semaphore)) {
            throw word.span.error(say(Say::stray_modifier, word.text(), word.text() == "safe"));
        }
    }
    if (!has_word(declaration, "var")) {
        return is_semaphore ? Variable::Kind::semaphore : Variable::Kind::condition;
    }
    return has_word(declaration, "safe") ? Variable::Kind::safe : Variable::Kind::shared;
}

bool starts_anywhere(const Declared& declared) {
    return declared.initial == nullptr || declared.initial->form == Form::any_value;
}

const Syntax& root_of(const Syntax& place) {
    return place.form == Form::indexing ? place[0] : place;
}

}  // namespace

Lowering::Lowering(Encoding& encoding, const Definition& definition)
    : out_(encoding),
      program_(encoding.program),
      terms_(program_.terms),
      variables_(encoding.variables),
      make_(program_.evaluator),
      resolver_(program_),
      definition_(definition),
      text_(definition.statement.last()),
      is_atomic_program_(definition.statement.text().starts_with("atomic")) {}

void Lowering::run() {
    std::string tag(definition_.name());
    std::erase_if(
        tag, [](char letter) { return std::isalnum(static_cast<unsigned char>(letter)) == 0; });
    out_.tag = out_.definer.tag_for(tag);
    for (std::size_t at = 0; const Parameter& parameter : definition_.parameters) {
        const Syntax& written = definition_.statement[1][at++];
        const Syntax& name = written.size() == 0 ? written : written[0];
        Variable& variable = variables_.add(Variable::Kind::constant, name.text());
        variable.span = name.span;
        variable.is_channel = parameter.sort == Sort::channel;
        variable.domain =
            parameter.domain != no_term && terms_.is_value(terms_.part(parameter.domain, 0))
                ? terms_.part(parameter.domain, 0)
                : no_term;
        out_.parameters.push_back(&variable);
        if (variable.is_channel) {
            resolver_.alias(name.text(), Sort::channel, make_.value_of(variable));
        } else {
            globals_[name.text()] = &variable;
        }
    }
    for_each_node(text_, [&](const Syntax& node) {
        fan_out_ = std::max<std::int64_t>(
            fan_out_, node.form == Form::cobegin ? std::ssize(node.children) : 0);
    });
    declare_members();
    for (Thread& thread : out_.threads) {
        program_.attempt([&] { lower_thread(thread); }, &definition_);
    }
    warn_of_regions();
    for (const auto& [name, procedure] : procedures_) {
        look_over(*procedure, nullptr);
    }
    for (const Monitor& monitor : out_.monitors) {
        for (const auto& [name, procedure] : monitor.procedures) {
            look_over(*procedure, &monitor);
        }
    }
}

void Lowering::declare_members() {
    out_.population = terms_.integer(0);
    std::map<std::string_view, Span> owners;
    for (const Syntax& member : text_.children) {
        program_.attempt(
            [&] {
                if (member.form == Form::declaration) {
                    declare_shared(member, nullptr);
                } else if (member.form == Form::procedure) {
                    add_procedure(procedures_, member);
                } else {
                    const auto [entry, is_new] = owners.emplace(member[0].text(), member[0].span);
                    check_new(member[0], is_new ? nullptr : &entry->second);
                    member.form == Form::monitor ? declare_monitor(member) : declare_thread(member);
                }
            },
            &definition_);
    }
    std::map<std::string, std::size_t> uses;
    std::ranges::for_each(variables_.all(), [&](const Variable& each) { ++uses[each.shown]; });
    std::ranges::for_each(variables_.all(), [&](Variable& each) {
        each.shown = uses[each.shown] > 1 ? each.name : each.shown;
    });
    if (std::ranges::count(text_.children, Form::thread, &Syntax::form) == 0) {
        throw definition_.span().error(say(Say::no_process, definition_.name()),
                                       say(Say::hint_inside_process));
    }
}

void Lowering::declare_monitor(const Syntax& syntax) {
    Monitor& monitor = out_.monitors.emplace_back(
        Monitor{syntax, out_.definer.tag_for(std::string(syntax[0].text())),
                syntax.text().starts_with("mesa"), terms_.integer(0)});
    for (const Syntax& member : syntax.children.subspan(1)) {
        program_.attempt(
            [&] {
                member.form == Form::procedure ? add_procedure(monitor.procedures, member)
                                               : declare_shared(member, &monitor);
            },
            &definition_);
    }
}

void Lowering::declare_thread(const Syntax& syntax) {
    Thread& thread =
        out_.threads.emplace_back(Thread{syntax, Flow(program_.evaluator, variables_)});
    std::vector<Term> domains;
    std::vector<Term> arguments;
    for (const Syntax& range : syntax[1].children) {
        Variable& parameter = variables_.add(Variable::Kind::constant, range[0].text());
        parameter.span = range[0].span;
        thread.parameters.push_back(&parameter);
        domains.push_back(parameter.domain = domain(range[1]));
        arguments.push_back(make_.value_of(parameter));
    }
    const Term before = out_.population;
    const Term all = make_.packed(domains);
    thread.place = make_.plus(
        all == no_term ? terms_.integer(0) : make_.position(all, make_.packed(arguments)),
        make_.plus(before, 1));
    out_.population = make_.plus(all == no_term ? terms_.integer(1) : make_.size(all), before);
}

Term Lowering::constant(const Syntax& syntax) {
    const Term term = expression(syntax);
    const auto varies = [&](Name name) {
        return variables_.find(name) != nullptr &&
               variables_.find(name)->kind != Variable::Kind::constant;
    };
    if (!probes_in(terms_, term).empty() ||
        std::ranges::any_of(terms_.free_variables(term), varies)) {
        throw syntax.span.error(say(Say::needs_constant));
    }
    types(syntax.span).any(term);
    return terms_.is_closed(term) ? Term(program_.evaluator.evaluate(term)) : term;
}

Term Lowering::domain(const Syntax& syntax) {
    const Term term = constant(syntax);
    if (terms_.is_value(term)) {
        check_is_domain(terms_, term, terms_.placed_at(syntax.span));
    }
    return term;
}

void Lowering::describe(Variable& variable, const Declared& declared) {
    variable.span = declared.name.span;
    // Until it is known, so that a mistake in it has no echo.
    variable.indices = declared.indices == nullptr ? no_term : resolver_.unknown_value();
    if (declared.indices != nullptr && declared.indices->form == Form::number) {
        throw declared.indices->span.error(
            say(Say::needs_index_range, declared.name.text(), declared.indices->text()));
    }
    variable.indices = declared.indices == nullptr ? no_term : domain(*declared.indices);
    const bool is_plain = !variable.is_waitable();
    if (declared.domain != nullptr && !is_plain) {
        throw declared.domain->span.error(say(Say::stray_domain));
    }
    variable.domain = declared.domain == nullptr ? no_term : domain(*declared.domain);
    if (is_plain && declared.domain == nullptr &&
        (starts_anywhere(declared) || variable.kind == Variable::Kind::safe)) {
        throw declared.name.span.error(say(Say::needs_domain, declared.name.text()),
                                       say(Say::hint_declare_variable));
    }
    if (terms_.is_value(variable.domain == no_term ? Term(Terms::nil) : variable.domain) &&
        make_.range_of(variable.domain) != no_term &&
        make_.size(variable.domain) == terms_.integer(0)) {
        throw declared.domain->span.error(
            say(Say::empty_domain, print_short(terms_, variable.domain)));
    }
}

// A list that is no value of a cell has a value for each cell.
Term Lowering::initial_value(const Variable& variable, const Declared& declared) {
    const Span& span = declared.initial->span;
    Term value = variable.kind == Variable::Kind::local ? read(expression(*declared.initial))
                                                        : constant(*declared.initial);
    const bool is_list =
        terms_.kind(value) == Kind::list || terms_.kind(value) == Kind::comprehension;
    if (variable.is_array() && is_list &&
        (variable.domain == no_term
             ? value != make_.list()
             : make_.is_within(value, variable.domain, variables_, span) != Terms::true_value)) {
        const Term given = make_.operation(Op::length, {value});
        const Term cells = make_.size(variable.indices);
        if (terms_.is_value(given) && terms_.is_value(cells) && given != cells) {
            throw span.error(say(Say::wrong_cell_count, declared.name.text(), terms_.number(cells),
                                 terms_.number(given)));
        }
        for (const Term each :
             terms_.is_value(value) ? terms_.parts(value) : std::span<const Term>()) {
            types(span).member(each, variable.domain);
        }
        value = make_.operation(
            Op::index,
            {value, make_.position(variable.indices, terms_.variable(variables_.index()))},
            terms_.remember(span));
    }
    types(span).member(value, variable.domain);
    value = make_.checked(value, variable.domain, Fault::outside_domain, variables_,
                          declared.name.span);
    return terms_.is_closed(value) ? Term(program_.evaluator.evaluate(value)) : value;
}

void Lowering::declare_shared(const Syntax& declaration, Monitor* monitor) {
    const Variable::Kind kind = kind_declared_by(declaration);
    for (const Declared& declared : declared_in(declaration)) {
        const std::string_view name = declared.name.text();
        auto& scope = monitor != nullptr ? monitor->variables : globals_;
        check_new(declared.name, scope.contains(name) ? &scope[name]->span : nullptr);
        Variable& variable = variables_.add(
            kind, name, (monitor != nullptr ? monitor->name() + "." : "") + std::string(name));
        scope[name] = &variable;
        variable.tag = out_.definer.tag_for(variable.name);
        describe(variable, declared);
        if (kind == Variable::Kind::condition) {
            if (monitor == nullptr || declared.initial != nullptr) {
                throw declared.name.span.error(say(Say::stray_condition, monitor != nullptr));
            }
            variable.monitor = monitor;
            variable.first_queue = monitor->queues;
            monitor->queues =
                make_.plus(variable.is_array() ? make_.size(variable.indices) : terms_.integer(1),
                           monitor->queues);
            continue;
        }
        if (kind == Variable::Kind::semaphore) {
            if (starts_anywhere(declared)) {
                throw declared.name.span.error(say(Say::semaphore_needs_count, name));
            }
            variable.is_binary = has_word(declaration, "binary");
            variable.is_fifo = has_word(declaration, "fifo");
            variable.domain = terms_.make(
                {Kind::range},
                {terms_.integer(0), terms_.integer(variable.is_binary ? 1 : INT32_MAX)});
        }
        variable.initial = starts_anywhere(declared) ? no_term : initial_value(variable, declared);
    }
}

bool Lowering::is_written_in_branch(std::string_view name) const {
    bool is_written = false;
    const auto look = [&](const Syntax& node) {
        if (node.form == Form::assignment || node.form == Form::for_loop) {
            is_written = is_written || root_of(node[0]).text() == name;
        } else if (node.form == Form::received) {
            for_each_node(node[0], [&](const Syntax& part) {
                is_written = is_written || part.text() == name;
            });
        } else if (const Syntax* const callee =
                       node.form == Form::invocation ? find_procedure(node[0]).first : nullptr) {
            for (std::size_t at = 1; at < std::min(node.size(), (*callee)[1].size() + 1); ++at) {
                is_written = is_written || ((*callee)[1][at - 1].form == Form::reference &&
                                            root_of(node[at]).text() == name);
            }
        }
    };
    for_each_node(thread_->syntax, [&](const Syntax& node) {
        if (node.form == Form::cobegin) {
            for_each_node(node, look);
        }
        const Syntax* const callee =
            node.form == Form::invocation ? find_procedure(node[0]).first : nullptr;
        if (callee != nullptr && fan_out_ > 0) {
            for_each_reached(text_, *callee, [&](const Syntax& inner) {
                if (inner.form == Form::cobegin) {
                    look(node);
                }
            });
        }
    });
    return is_written;
}

// What a branch writes, the branches share. It becomes an array with a cell for each process.
void Lowering::promote(Variable& variable, const Declared& declared) {
    variable.kind = Variable::Kind::shared;
    variable.shown = variable.name;
    variable.tag = out_.definer.tag_for(variable.name);
    variable.initial = starts_anywhere(declared) ? no_term : initial_value(variable, declared);
    if (thread_->parameters.empty()) {
        return;
    }
    const Term index = terms_.variable(variables_.index());
    std::vector<Term> domains;
    std::vector<Term> arguments;
    Bindings by_index;
    for (const Variable* const parameter : thread_->parameters) {
        if (variable.domain != no_term && terms_.is_free_in(parameter->id, variable.domain)) {
            throw declared.domain->span.error(say(Say::needs_constant));
        }
        by_index.push_back(
            {parameter->id,
             thread_->parameters.size() == 1
                 ? index
                 : make_.operation(Op::index, {index, terms_.integer(std::ssize(domains))})});
        domains.push_back(parameter->domain);
        arguments.push_back(make_.value_of(*parameter));
    }
    variable.indices = make_.packed(domains);
    variable.initial = variable.initial == no_term
                           ? no_term
                           : program_.evaluator.substitute(variable.initial, by_index);
    context_.body->names.back().second.index = make_.packed(arguments);
}

void Lowering::declare_locals(const Syntax& declaration, bool is_leading) {
    if (kind_declared_by(declaration) != Variable::Kind::shared) {
        throw declaration[0].span.error(say(Say::only_shared));
    }
    auto& names = context_.body->names;
    const bool is_of_process = is_leading && context_.body->is_process;
    for (const Declared& declared : declared_in(declaration)) {
        const std::string_view name = declared.name.text();
        const auto old = std::ranges::find(names, name, &std::pair<std::string_view, Place>::first);
        check_new(declared.name, old == names.end() ? nullptr : &old->second.variable->span);
        Variable& variable =
            variables_.add(Variable::Kind::local, name,
                           (is_of_process ? thread_->name() + "." : "") + std::string(name));
        // It is not in scope in its own declaration, but must be afterwards even if that is wrong.
        Term value = no_term;
        const bool is_promoted = is_of_process && is_written_in_branch(name) &&
                                 (declared.indices == nullptr || thread_->parameters.empty());
        const bool is_sound = program_.attempt(
            [&] {
                describe(variable, declared);
                value = is_promoted || starts_anywhere(declared)
                            ? no_term
                            : initial_value(variable, declared);
            },
            &definition_);
        names.emplace_back(name, Place{&variable});
        if (!is_sound) {
            continue;
        }
        if (is_promoted) {
            promote(variable, declared);
        } else if (value != no_term) {
            value = variable.is_array()
                        ? make_.comprehension(variables_.index(), variable.indices, value)
                        : value;
            require_defined(value);
            assign(variable, value);
        } else if (is_of_process) {
            thread_->chosen.push_back(&variable);
        } else {
            const Variable& chosen = variables_.temporary(name);
            const Point point = at_;
            go({.action = Terms::silent,
                .assigns = {{variable.id, make_.value_of(chosen)}},
                .sums = {{chosen.id, out_.definer.values_of(variable)}}});
            thread_->flow[point].is_optional = true;
        }
    }
}

void Lowering::lower_thread(Thread& thread) {
    Body body{.is_process = true};
    thread_ = &thread;
    counters_.clear();
    context_ = {.body = &body, .statement = thread.syntax[0].span};
    for (std::size_t at = 0; at < thread.parameters.size(); ++at) {
        const Syntax& name = thread.syntax[1][at][0];
        const auto old =
            std::ranges::find(body.names, name.text(), &std::pair<std::string_view, Place>::first);
        check_new(name, old == body.names.end() ? nullptr : &old->second.variable->span);
        body.names.emplace_back(name.text(), Place{variables_.find(thread.parameters[at]->id)});
        thread.flow.kept.push_back(thread.parameters[at]->id);
    }
    const std::size_t first_local = variables_.all().size();
    at_ = thread.flow.entry = open();
    if (fan_out_ > 0) {
        thread.branch = &variables_.temporary("branch");
        thread.flow.kept.push_back(thread.branch->id);
        assign(*thread.branch, terms_.integer(0));
    }
    lower_body(thread.syntax[2]);
    context_.statement = closing_word(thread.syntax);
    context_.labels = {add_label(end_label)};
    put(Node::Kind::finish, {});
    context_ = {};

    for (std::size_t at = first_local; at < variables_.all().size(); ++at) {
        const Variable& local = variables_.all()[at];
        if (local.kind == Variable::Kind::local && local.name.find('.') != std::string::npos &&
            program_.observed.has(local.name)) {
            thread.flow.kept.push_back(local.id);
            std::ranges::copy(
                terms_.free_variables(local.is_array() ? local.indices : Term(Terms::nil)),
                std::back_inserter(thread.flow.kept));
        }
    }
}

// A procedure that nobody calls is put into a process that is thrown away, for its mistakes.
// Nothing says what its `var` parameters stand for, so it is taken from their uses.
void Lowering::look_over(const Syntax& procedure, const Monitor* monitor) {
    if (called_.contains(&procedure)) {
        return;
    }
    Thread scratch{.syntax = procedure,
                   .flow = Flow(program_.evaluator, variables_),
                   .place = terms_.integer(1)};
    Body body{.monitor = monitor};
    const std::pair regions(out_.regions, out_.cell_regions);
    thread_ = &scratch;
    context_ = {.body = &body, .held = std::vector(monitor != nullptr ? 1 : 0, monitor)};
    scratch.branch = &variables_.temporary("branch");
    at_ = open();
    for (const Syntax& formal : procedure[1].children) {
        Variable& variable = variables_.temporary(formal[0].text());
        variable.span = formal[0].span;
        for_each_node(procedure.last(), [&](const Syntax& node) {
            if (formal.form != Form::reference || node.size() < 2) {
                return;
            }
            if (node.form == Form::indexing && node[0].text() == formal[0].text()) {
                variable.indices = resolver_.unknown_value();
            } else if (node.form == Form::region && root_of(node[0]).text() == formal[0].text()) {
                variable.kind = Variable::Kind::shared;
            } else if (is_synchronising(node) && root_of(node[1]).text() == formal[0].text()) {
                variable.kind = Variable::Kind::semaphore;
            }
        });
        body.names.emplace_back(formal[0].text(), Place{&variable});
    }
    program_.attempt([&] { lower_body(procedure.last()); }, &definition_);
    std::tie(out_.regions, out_.cell_regions) = regions;
    context_ = {};
    thread_ = nullptr;
}

void Lowering::warn_of_regions() {
    for (const auto& [region, condition, span] : region_conditions_) {
        for (const Term probe : probes_in(terms_, condition)) {
            const Variable* const read = variables_.find(terms_.name(probe));
            const bool is_loose =
                std::ranges::any_of(writes_, [&, region = region](const auto& write) {
                    return write.first == read && std::ranges::count(write.second, region) == 0;
                });
            if (is_loose && program_.unlinted.misreadings.size() < most_warnings) {
                add_new(program_.unlinted.misreadings,
                        {span.warning(say(Say::region_misses_change, read->name, region->name),
                                      say(Say::hint_region_retest))});
            }
        }
    }
}

}  // namespace ccs::programs

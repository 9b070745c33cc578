#include "report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <nlohmann/json.hpp>

namespace freivalds::cli {
namespace {

using Json = nlohmann::ordered_json;

/// A file's name or text may be in any encoding, and JSON must be UTF-8.
std::string json_text(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::string ring_name(const CommandLine& line) {
  if (line.floats) return "R";
  if (line.polynomials) return line.polynomials->name();
  return line.rational ? "Q" : line.ring.name();
}

std::string text_of(const auto& number) { return number.str(); }
/// The shortest text that reads back as the same double.
std::string text_of(double number) { return fmt::format("{}", number); }
std::string text_of(const std::string& text) { return text; }

/// The witness of an exact check, with its values spelt as in a file.
struct SpeltWitness {
  std::size_t row;
  std::size_t column;
  std::string expected;
  std::string found;
};

SpeltWitness exact_witness(const CommandLine& line, const Verdict& verdict) {
  if (line.polynomials) {
    const auto& [row, column, expected, found] = verdict.polynomial_witness();
    return {row, column, line.polynomials->to_text(expected), line.polynomials->to_text(found)};
  }
  const auto [row, column, expected, found] = verdict.rational_witness();
  return {row, column, expected.str(), found.str()};
}

/// For a witness of any kind, like sentence_of().
Json json_of(const auto& witness) {
  return {{"row", witness.row + 1},
          {"column", witness.column + 1},
          {"expected", text_of(witness.expected)},
          {"found", text_of(witness.found)}};
}

/// The place of the witness's matrix in its stack, counted from 1 like its row.
std::vector<std::size_t> batch_of(const Verdict& verdict) {
  std::vector<std::size_t> place = verdict.batch();
  for (std::size_t& index : place) ++index;
  return place;
}

Json json_of(const CommandLine& line, const Verdict& verdict, const Notes& notes, const std::string& caveat) {
  Json answer = caveat.empty() ? Json::object() : Json{{"caveat", caveat}};
  answer.update(Json{{"equal", verdict.equal()},
                     {"ring", ring_name(line)},
                     {"scheme", name(verdict.scheme())},
                     {"rounds", verdict.rounds()},
                     {"random_bits", verdict.random_bits()},
                     {"seed", verdict.seed().text()},
                     {"isa", name(verdict.isa())}});
  if (verdict) {
    const auto bound = verdict.log2_error_bound();
    answer["log2_error_bound"] = bound ? Json(*bound) : Json();
  } else if (line.floats) {
    answer["witness"] = json_of(verdict.float_witness());
    answer["witness"]["tolerance"] = text_of(verdict.float_witness().tolerance);
  } else {
    answer["witness"] = json_of(exact_witness(line, verdict));
  }
  if (!verdict.batch().empty()) answer["witness"]["batch"] = batch_of(verdict);
  if (line.floats) answer["precision"] = name(verdict.precision());
  if (line.floats && verdict) {
    answer.update(Json{{"max_error", verdict.max_error()},
                       {"typical_error", verdict.typical_error()},
                       {"recomputed", verdict.recomputed()}});
  }
  answer["notes"] = notes.all();
  return answer;
}

/// The bound to one decimal, rounded up so that it claims no more than was proved.
std::string weaker_decimal(double log2_bound) {
  double tenths = std::ceil(10 * log2_bound);
  // The product above may itself have been rounded down to an integer. A fused one is not.
  if (std::fma(10, log2_bound, -tenths) > 0) ++tenths;
  return fmt::format("{:.{}f}", tenths / 10 + 0.0, std::fmod(tenths, 10) == 0 ? 0 : 1);
}

std::string assurance_of(const Verdict& verdict) {
  const auto bound = verdict.log2_error_bound();
  return bound ? fmt::format("a wrong product would pass with chance at most 2^{}", weaker_decimal(*bound))
               : "this is certain";
}

std::string sentence_of(const CommandLine& line, const auto& witness) {
  const auto [left, right] =
      line.command == Command::check      ? std::pair{"the left side has", "the right side has"}
      : line.product == Product::zero     ? std::pair{"AB has", "the zero matrix has"}
      : line.product == Product::identity ? std::pair{"AB has", "the identity matrix has"}
                                          : std::pair{"expected", "found"};
  return fmt::format("row {}, column {}: {} {}, {} {}", witness.row + 1, witness.column + 1, left,
                     text_of(witness.expected), right, text_of(witness.found));
}

/// A bound to three digits, rounded up.
std::string weaker_digits(double bound) {
  std::string digits = fmt::format("{:.3g}", bound);
  // A step is less than a unit in the third digit, so no number of three digits is passed over.
  for (double more = bound; std::strtod(digits.c_str(), nullptr) < bound;
       digits = fmt::format("{:.3g}", more))
    more = std::nextafter(more * 1.0005, HUGE_VAL);
  return digits;
}

/// What follows "equal over R: " or "different over R: ".
std::string finding_on_floats(const CommandLine& line, const Verdict& verdict) {
  const bool is_given = line.floats->atol || line.floats->rtol;
  if (!verdict) {
    const FloatWitness& witness = verdict.float_witness();
    return fmt::format("{}, and {} {:.3g}", sentence_of(line, witness),
                       is_given ? "the tolerance is"
                                : fmt::format("rounding in {} explains at most", name(verdict.precision())),
                       witness.tolerance);
  }
  const auto bound = verdict.log2_error_bound();
  return fmt::format(
      "{}no entry is off by more than {}{}\nprecision {}, typical error {:.2g}, {} {} recomputed{}",
      is_given ? "every entry is within the tolerance, and " : "", weaker_digits(verdict.max_error()),
      bound ? fmt::format(", except with chance 2^{}", weaker_decimal(*bound)) : "; this is certain",
      name(verdict.precision()), verdict.typical_error(), verdict.recomputed(),
      verdict.recomputed() == 1 ? "entry" : "entries", is_given ? "" : " and within what rounding can do");
}

void print_method(const Verdict& verdict) {
  fmt::print("scheme {}, {} round{}, {} random bit{}, {}\nseed {}\n", name(verdict.scheme()),
             verdict.rounds(), verdict.rounds() == 1 ? "" : "s", verdict.random_bits(),
             verdict.random_bits() == 1 ? "" : "s", name(verdict.isa()), verdict.seed().text());
}

template <class Range>
std::vector<std::string> names_of(const Range& choices) {
  std::vector<std::string> names;
  names.reserve(choices.size());
  for (const auto choice : choices) names.emplace_back(name(choice));
  return names;
}

}  // namespace

void print_message(std::string_view message) {
  std::fputs(fmt::format("freivalds: {}\n", message).c_str(), stderr);
}

void Notes::add(const std::string& note) {
  print_message("note: " + note);
  notes_.push_back(note);
}

void report_verdict(const CommandLine& line, const Verdict& verdict, const Notes& notes,
                    const std::string& caveat) {
  if (line.json) {
    fmt::print("{}\n", json_text(json_of(line, verdict, notes, caveat)));
    return;
  }
  if (!caveat.empty()) fmt::print("{}\n", caveat);
  const std::string matrix =
      verdict.batch().empty() ? "" : fmt::format("matrix ({}), ", fmt::join(batch_of(verdict), ", "));
  fmt::print("{} over {}: {}{}\n", verdict ? "equal" : "different", ring_name(line), matrix,
             line.floats ? finding_on_floats(line, verdict)
             : verdict   ? assurance_of(verdict)
                         : sentence_of(line, exact_witness(line, verdict)));
  print_method(verdict);
}

void report_repair(const CommandLine& line, const Repair& repair, const Notes& notes,
                   const std::string& caveat) {
  if (line.json) {
    // The changes are streamed: as one JSON value, those of a wholly wrong C would dwarf the matrices.
    Json answer = json_of(line, repair.verdict, notes, caveat);
    answer["output"] = line.output;
    std::string opening = json_text(answer);
    opening.pop_back();
    fmt::print("{},\"changes\":[", opening);
    const char* comma = "";
    for (const Witness& change : repair.changes) {
      fmt::print("{}{}", std::exchange(comma, ","), json_text(json_of(change)));
    }
    fmt::print("]}}\n");
    return;
  }
  if (!caveat.empty()) fmt::print("{}\n", caveat);
  constexpr std::size_t most_listed = 100;
  const std::size_t count = repair.changes.size();
  for (std::size_t i = 0; i < std::min(count, most_listed); ++i) {
    fmt::print("{}\n", sentence_of(line, repair.changes[i]));
  }
  if (count > most_listed) fmt::print("and {} more, which --json lists\n", count - most_listed);
  fmt::print("wrote {} with {} {} changed\nequal over {}: {}\n", line.output, count,
             count == 1 ? "entry" : "entries", line.ring.name(), assurance_of(repair.verdict));
  print_method(repair.verdict);
}

void report_info(const CommandLine& line) {
  const Json info{{"version", FREIVALDS_VERSION},
                  {"isas", names_of(usable_isas())},
                  {"schemes", names_of(all_schemes)},
                  {"formats", names_of(all_formats)}};
  if (line.json) {
    fmt::print("{}\n", json_text(info));
    return;
  }
  fmt::print("freivalds {}\n", FREIVALDS_VERSION);
  for (const auto& [key, title] : {std::pair{"isas", "instruction sets (the last is the default)"},
                                   std::pair{"schemes", "schemes"}, std::pair{"formats", "formats"}}) {
    fmt::print("{}:", title);
    for (const Json& choice : info[key]) fmt::print(" {}", choice.get<std::string>());
    fmt::print("\n");
  }
}

}  // namespace freivalds::cli

#include "commands.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <filesystem>
#include <stdexcept>
#include <system_error>

#include "bindings.hpp"
#include "freivalds/challenge/plan.hpp"
#include "freivalds/io/progress.hpp"
#include "freivalds/io/write.hpp"
#include "freivalds/verify/repair.hpp"
#include "freivalds/verify/verify.hpp"
#include "operands.hpp"
#include "report.hpp"
#include "rounding.hpp"

namespace freivalds::cli {
namespace {

template <class Work>
auto with_progress(const char* activity, Work work) {
  const detail::Progress progress{activity};
  return work();
}

void note_if_overflow(const Ring& ring, const Witness& witness, Notes& notes) {
  if (!ring.is_integers()) return;
  const Integer error = witness.expected - witness.found;
  for (const unsigned bits : {64U, 32U, 16U, 8U}) {
    if (mpz_divisible_2exp_p(error.backend().data(), bits) == 0) continue;
    // One error in 256 is a multiple of 2^8 by chance, so for a narrow type the entry must also fit it.
    if (bits <= 16 && (witness.found < -(1 << (bits - 1)) || witness.found >= 1 << bits)) continue;
    notes.add(
        fmt::format("row {0}, column {1} is right modulo 2^{2}, which looks like overflow of {2}-bit "
                    "integers; to check a wrapped product, use --mod 2^{2}",
                    witness.row + 1, witness.column + 1, bits));
    return;
  }
}

void note_if_field_was_meant(const CommandLine& line, Notes& notes) {
  if (line.field_advice.empty()) return;
  notes.add(fmt::format(
      "--mod works in the integers modulo {}; the field of as many elements is another ring, which "
      "verify and check take with --ring: {}",
      line.ring.modulus().str(), line.field_advice));
}

void note_if_bound_falls_short(const Options& options, const Verdict& verdict, Notes& notes) {
  const auto bound = verdict.log2_error_bound();
  if (options.rounds || !bound || *bound <= -static_cast<double>(options.error_bits)) return;
  notes.add(fmt::format(
      "--error-bits {} is out of reach: no bound goes below 2^-{}, since a seed has 256 bits and the "
      "test that finds primes errs with chance 2^-128",
      options.error_bits, detail::strongest_error_bits));
}

/// A C that has nothing to do with AB is still right by chance in one entry of M.
void note_if_all_was_wrong(const CommandLine& line, const Repair& repaired, Notes& notes) {
  const Matrix& product = repaired.product;
  std::size_t entries = product.rows() * product.columns();
  if (product.is_sparse()) {
    // The zeros that C and AB share say nothing.
    entries = static_cast<std::size_t>(std::ranges::count(repaired.changes, 0, &Witness::expected));
    product.for_each_nonzero(
        [&](std::size_t /*row*/, std::size_t /*column*/, const Integer& /*entry*/) { ++entries; });
  }
  const bool allows_for_chance = entries >= 100 && !line.ring.is_integers() && line.ring.modulus() < 100;
  const double by_chance = allows_for_chance ? 1 / line.ring.modulus().convert_to<double>() : 0;
  const auto changes = static_cast<double>(repaired.changes.size());
  if (line.product != Product::file || entries < 4 ||
      changes < 0.85 * (1 - by_chance) * static_cast<double>(entries))
    return;
  notes.add(
      fmt::format("{} of {} entries were changed, as if every entry of C were unrelated to AB; that usually "
                  "means that {} is "
                  "the wrong ring (see --mod), or that the factors are in the wrong order or transposed",
                  repaired.changes.size(), entries, line.ring.name()));
}

/// Prefers a witness that rounding cannot explain, since that is a fact about the product.
/// The search costs a multiplication, so only small products get it.
Verdict with_firmest_witness(const CommandLine& line, const Operands& operands, const Rounding& rounding,
                             const Verdict& verdict) {
  constexpr detail::Uint128 most_multiplications = 1U << 21U;
  const auto& [a, b, c] = operands;
  if (!rounding.could_explain(verdict.witness()) ||
      detail::Uint128{a.matrix.rows()} * a.matrix.columns() * b.matrix.columns() > most_multiplications) {
    return verdict;
  }
  detail::Outcome outcome = detail::outcome_of(verdict);
  const Repair repaired =
      repair(line.ring, a.matrix, b.matrix, c.matrix, {.seed = verdict.seed(), .threads = 1});
  const auto firm = std::ranges::find_if_not(
      repaired.changes, [&](const Witness& wrong) { return rounding.could_explain(wrong); });
  if (firm != repaired.changes.end()) outcome.witness = *firm;
  return Verdict{outcome};
}

/// Notes or returns what may lie behind a wrong entry. The result is a caveat on rounding, or empty.
std::string explain(const Ring& ring, const Operands& operands, const Rounding& rounding,
                    const Witness& witness, Notes& notes) {
  if (rounding.could_explain(witness)) return rounding_caveat(operands, witness.row, witness.column);
  note_if_overflow(ring, witness, notes);
  return {};
}

/// Refuses an output that is one of the inputs, or that cannot be written, before any long work is done.
void check_output(const CommandLine& line) {
  const std::filesystem::path output = line.output;
  const auto refuse = [&](std::string_view cause) {
    throw std::invalid_argument(fmt::format("cannot write '{}': {}", line.output, cause));
  };
  std::error_code absent;
  for (const Input& input : line.inputs) {
    if (std::filesystem::equivalent(output, input.file == "-" ? "/dev/stdin" : input.file, absent)) {
      refuse("it is one of the inputs, and those are never changed");
    }
  }
  if (output.empty() || output == "-") refuse("-o needs the name of a file");
  if (std::filesystem::is_directory(output, absent)) refuse("it is a directory");
  const std::filesystem::path changed =
      std::filesystem::exists(output, absent) ? output : std::filesystem::absolute(output).parent_path();
  if (::access(changed.c_str(), W_OK) != 0) refuse(std::generic_category().message(errno));
}

ExitStatus decide_floats(const CommandLine& line, const Identity& identity, Notes& notes) {
  const Verdict verdict = [&] {
    detail::Progress progress{"verifying"};
    Floats floats = *line.floats;
    floats.progress = [&](double part) { progress.set_done(part); };
    return verify(floats, identity, line.options);
  }();
  if (!verdict.note().empty()) notes.add(verdict.note());
  if (!verdict && !line.floats->precision && !line.floats->atol && !line.floats->rtol) {
    const FloatWitness& witness = verdict.float_witness();
    if (std::abs(witness.found - witness.expected) < std::abs(witness.expected) / 8) {
      notes.add(fmt::format(
          "the entry is nearly right; if the product was computed or printed with less precision than "
          "{}, say so with --precision",
          name(verdict.precision())));
    }
  }
  note_if_bound_falls_short(line.options, verdict, notes);
  report_verdict(line, verdict, notes, "");
  return verdict ? success : different;
}

/// Decides any identity.
/// It does not work out how far rounded numbers can reach, and only warns of them.
ExitStatus decide(const CommandLine& line, const Identity& identity, std::span<const Operand> operands,
                  Notes& notes) {
  if (line.floats) return decide_floats(line, identity, notes);
  const Verdict verdict = with_progress("verifying", [&] {
    if (line.polynomials) return verify(*line.polynomials, identity, line.options);
    return line.rational ? verify(Rationals{}, identity, line.options)
                         : verify(line.ring, identity, line.options);
  });
  std::string caveat;
  if (!verdict && line.polynomials) {
    caveat = rounding_caveat(operands, verdict.polynomial_witness().row, verdict.polynomial_witness().column);
  } else if (!verdict) {
    note_if_field_was_meant(line, notes);
    caveat = rounding_caveat(operands, verdict.rational_witness().row, verdict.rational_witness().column);
    if (caveat.empty() && !line.rational) note_if_overflow(line.ring, verdict.witness(), notes);
    if (std::ranges::any_of(operands, [](const Operand& operand) { return operand.read.has_decimals; })) {
      notes.add(
          "decimals and floats are taken as exact, so one that was rounded is simply wrong: 0.333 is not "
          "1/3");
    }
  }
  note_if_bound_falls_short(line.options, verdict, notes);
  report_verdict(line, verdict, notes, caveat);
  return verdict ? success : different;
}

ExitStatus run_check(const CommandLine& line) {
  Notes notes;
  const auto [identity, operands] = load_identity(line, notes);
  return decide(line, identity, operands, notes);
}

ExitStatus run_verify(const CommandLine& line) {
  Notes notes;
  const Operands operands = load_operands(line, notes);
  if (line.rational || line.floats || line.polynomials || std::ranges::any_of(operands, &Operand::is_stack)) {
    const auto& [a, b, c] = operands;
    return decide(line, a.expression("A") * b.expression("B") == c.expression("C"), operands, notes);
  }
  Verdict verdict = with_progress("verifying", [&] {
    return verify(line.ring, operands[0].matrix, operands[1].matrix, operands[2].matrix, line.options);
  });
  std::string caveat;
  if (!verdict) {
    note_if_field_was_meant(line, notes);
    const Rounding rounding{line.ring, operands};
    verdict = with_firmest_witness(line, operands, rounding, verdict);
    caveat = explain(line.ring, operands, rounding, verdict.witness(), notes);
  }
  note_if_bound_falls_short(line.options, verdict, notes);
  report_verdict(line, verdict, notes, caveat);
  return verdict ? success : different;
}

ExitStatus run_repair(const CommandLine& line) {
  check_output(line);
  Notes notes;
  const Operands operands = load_operands(line, notes);
  const Repair repaired = with_progress("repairing", [&] {
    return repair(line.ring, operands[0].matrix, operands[1].matrix, operands[2].matrix, line.options);
  });
  if (!repaired.verdict)
    throw std::runtime_error("the repaired product failed its check; nothing was written");
  const std::string caveat = repaired.changes.empty() ? ""
                                                      : explain(line.ring, operands, {line.ring, operands},
                                                                repaired.changes.front(), notes);
  with_progress("writing", [&] { write_matrix(line.output, repaired.product); });
  if (line.output.ends_with(".mat") || line.output.ends_with(".npz")) {
    notes.add(fmt::format("{}: written as plain rows, since .mat and .npz are only read", line.output));
  }
  note_if_all_was_wrong(line, repaired, notes);
  if (!repaired.changes.empty()) note_if_field_was_meant(line, notes);
  note_if_bound_falls_short(line.options, repaired.verdict, notes);
  report_repair(line, repaired, notes, caveat);
  return success;
}

}  // namespace

ExitStatus run(const CommandLine& line) {
  if (line.command == Command::verify) return run_verify(line);
  if (line.command == Command::check) return run_check(line);
  if (line.command == Command::repair) return run_repair(line);
  report_info(line);
  return success;
}

}  // namespace freivalds::cli

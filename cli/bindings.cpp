#include "bindings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <map>
#include <numeric>
#include <set>
#include <stdexcept>

#include "freivalds/io/syntax/identity.hpp"
#include "freivalds/verify/identities/shapes.hpp"

namespace freivalds::cli {
namespace {

using NamedOperands = std::map<std::string, Operand>;

bool is_built_in(const std::string& name) { return name == "I" || name == "J"; }

/// The NAME=FILE of that name, or else the file of --from, or else null.
const Input* input_for(const CommandLine& line, const std::string& name) {
  const auto found = std::ranges::find_if(
      line.bindings, [&](const Input& input) { return input.name == name || input.name.empty(); });
  return found == line.bindings.end() ? nullptr : &*found;
}

/// The names of the identity that may have a file, in order of first use.
std::vector<std::string> names_to_read(const CommandLine& line) {
  std::vector<std::string> names;
  std::set<std::string> seen;
  static_cast<void>(
      detail::parse_identity(line.identity, [&](const std::string& name) -> std::optional<Expression> {
        if (input_for(line, name) == nullptr) return std::nullopt;
        if (seen.insert(name).second) names.push_back(name);
        return Expression::zero();
      }));
  for (const Input& input : line.bindings) {
    if (!input.name.empty() && !seen.contains(input.name)) {
      throw std::invalid_argument(
          fmt::format("{0}={1} is not used: the identity has no {0}", input.name, input.argument));
    }
  }
  return names;
}

NamedOperands read_named(const CommandLine& line, const std::vector<std::string>& names, Notes& notes) {
  Files files{line, notes};
  NamedOperands operands;
  const Input* unused_from = input_for(line, "");
  for (const std::string& name : names) {
    Input input = *input_for(line, name);
    if (input.name.empty()) input.variable = name;
    try {
      operands[name] = files.read(input, name);
      if (input.name.empty()) unused_from = nullptr;
    } catch (const detail::UnknownVariable& error) {
      if (!input.name.empty()) throw;
      if (is_built_in(name)) continue;
      throw std::invalid_argument(
          fmt::format("the name {0} has no file: there is no {0}=FILE, and {1} holds only {2}", name,
                      input.file, error.known));
    }
  }
  if (unused_from != nullptr) {
    throw std::invalid_argument(fmt::format("--from {} is not used: the identity takes none of its variables",
                                            unused_from->argument));
  }
  return operands;
}

Identity fitted_identity(const CommandLine& line, const NamedOperands& operands) {
  std::map<std::string, Expression> matrices;
  for (const auto& [name, operand] : operands) matrices.emplace(name, operand.expression(name));
  Identity identity = detail::parse_identity(line.identity, [&](const std::string& name) {
    return matrices.contains(name) ? std::optional{matrices.at(name)} : std::nullopt;
  });
  static_cast<void>(detail::infer_shapes(identity));
  return identity;
}

/// Turns the fewest vectors that make the shapes fit, and of those the first in the identity.
/// Returns false, with nothing turned, if no choice fits.
bool turn_vectors(const CommandLine& line, std::vector<std::string> names, NamedOperands& operands,
                  Notes& notes) {
  constexpr std::size_t most_vectors = 8;
  std::erase_if(names, [&](const std::string& name) {
    return !operands.contains(name) ||
           !(operands[name].read.is_flat_list || operands[name].read.file.is_vector);
  });
  if (names.size() > most_vectors) return false;
  // Bit i of a choice stands for turning vector i.
  std::vector<unsigned> choices((1U << names.size()) - 1);
  std::iota(choices.begin(), choices.end(), 1U);
  std::ranges::stable_sort(choices, {}, [](unsigned choice) { return std::popcount(choice); });
  for (const unsigned choice : choices) {
    NamedOperands turned = operands;
    for (std::size_t i = 0; i < names.size(); ++i) turned[names[i]].transpose_if((choice >> i & 1U) != 0);
    try {
      static_cast<void>(fitted_identity(line, turned));
    } catch (const std::invalid_argument&) {
      continue;
    }
    operands = turned;
    for (const std::string& name : names) {
      if (!operands[name].is_transposed) continue;
      notes.add(fmt::format("{} is read as a {}, since only that fits", name,
                            operands[name].read.is_flat_list ? "column" : "row"));
    }
    return true;
  }
  return false;
}

}  // namespace

BoundIdentity load_identity(const CommandLine& line, Notes& notes) {
  const std::vector<std::string> names = names_to_read(line);
  NamedOperands operands = read_named(line, names, notes);
  try {
    static_cast<void>(fitted_identity(line, operands));
  } catch (const std::invalid_argument&) {
    if (!turn_vectors(line, names, operands, notes)) throw;
  }
  BoundIdentity bound{fitted_identity(line, operands), {}};
  for (const auto& [name, operand] : operands) bound.operands.push_back(operand);
  return bound;
}

}  // namespace freivalds::cli

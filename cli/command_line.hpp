// What the user asked for, and the exit statuses that answer it.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "freivalds/algebra/ring.hpp"
#include "freivalds/io/read.hpp"
#include "freivalds/verify/floats.hpp"
#include "freivalds/verify/options.hpp"
#include "freivalds/verify/polynomials.hpp"

namespace freivalds::cli {

/// The exit statuses, as cmp has them.
enum ExitStatus { success = 0, different = 1, trouble = 2 };

enum class Command { verify, check, repair, info };
/// What AB is said to be.
enum class Product { file, zero, identity };

/// The values of --labels, in the order of their enumerators.
inline constexpr std::array<std::string_view, 5> label_names{"auto", "none", "row", "column", "both"};
inline std::string_view name_of(Labels labels) { return label_names.at(static_cast<std::size_t>(labels)); }

/// One of the files, and how to read it.
struct Input {
  /// As it was typed: FILE or FILE:NAME.
  std::string argument;
  std::string file;
  std::string variable;
  std::optional<Format> format;
  Labels labels = Labels::automatic;
  bool transpose = false;
  /// For check: what the identity calls it. Empty for the file of --from.
  std::string name;
};

/// A command line that has been parsed and checked.
struct CommandLine {
  Command command = Command::info;
  /// A, B and C. The last is used only with Product::file.
  std::array<Input, 3> inputs;
  Product product = Product::file;
  /// For check: the text of the identity, each NAME=FILE, and last any file of --from.
  std::string identity;
  std::vector<Input> bindings;
  Ring ring;
  /// Work over Q. The ring is then Z.
  bool rational = false;
  /// Set to check floats, and then the ring is Z too.
  std::optional<Floats> floats;
  /// Set for polynomials and extension fields. The ring is then the one that the files' numbers are read in.
  std::optional<Polynomials> polynomials;
  /// If --mod gave a power of a prime: how to ask for the field of as many elements.
  std::string field_advice;
  Options options;
  std::string output;
  bool json = false;
};

}  // namespace freivalds::cli

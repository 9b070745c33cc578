#pragma once

#include <optional>
#include <string>

#include "freivalds/algebra/ring.hpp"
#include "freivalds/io/format.hpp"
#include "freivalds/verify/options.hpp"

namespace freivalds::cli {

/// The exit statuses, as cmp has them.
enum ExitStatus { success = 0, different = 1, trouble = 2 };

enum class Command { verify, repair, info };
/// What AB is said to be.
enum class Claim { file, zero, identity };

struct Input {
  std::string file;
  std::optional<Format> format;
  bool transpose = false;
};

/// A command line, checked.
struct Request {
  Command command = Command::info;
  Input a;
  Input b;
  /// Only for Claim::file.
  Input c;
  Claim claim = Claim::file;
  Ring ring;
  Options options;
  std::string output;
  bool json = false;
};

}  // namespace freivalds::cli

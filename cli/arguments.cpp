#include "arguments.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <filesystem>
#include <span>
#include <stdexcept>
#include <vector>

#include "freivalds/io/syntax/identity.hpp"
#include "freivalds/io/syntax/ring.hpp"

namespace freivalds::cli {
namespace {

constexpr const char* usage_examples = R"(Examples:
  freivalds verify a.npy b.npy c.npy
  freivalds verify a.mtx b.mtx --identity --mod 2^61-1
  freivalds verify a.npy b.npy c.npy --float
  freivalds verify g.txt data.npy parity.npy --ring 'GF(2^8,0x11d)'
  freivalds verify all.mat:A all.mat:B all.mat:C
  freivalds check "U*A*V = S" U=u.mtx A=a.mtx V=v.mtx S=s.mtx
  freivalds check "A*X = I" A=a.txt X=x.txt --rational
  freivalds repair a.csv b.csv c.csv -o fixed.csv

Exit status: 0 equal (or repaired), 1 different, 2 bad usage or input.)";

/// Reads decimal digits only. CLI11's own conversion would read 010 as eight.
template <class T>
T positive_number(const std::string& text) {
  T value = 0;
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  if (error == std::errc::result_out_of_range)
    throw std::invalid_argument(fmt::format("{} is too large", text));
  if (stop != end || value == 0) {
    throw std::invalid_argument(fmt::format("'{}' is not a whole number from 1 up", text));
  }
  return value;
}

double tolerance_of(const std::string& text) {
  char* stop = nullptr;
  const double value = std::strtod(text.c_str(), &stop);
  if (text.empty() || *stop != '\0' || !std::isfinite(value) || value < 0)
    throw std::invalid_argument(fmt::format("'{}' is not a number from 0 up, such as 1e-3", text));
  return value;
}

/// Calls set(input, word) for each file, with one word for all of them or a list of one for each.
/// Files past the end of a list get "auto".
template <class Setter>
void set_for_each_file(std::span<Input> inputs, std::string_view list, Setter set) {
  const auto commas = static_cast<std::size_t>(std::ranges::count(list, ','));
  if (commas >= std::max<std::size_t>(inputs.size(), 1))
    throw std::invalid_argument("the list has more words than there are files");
  for (Input& input : inputs) {
    const std::size_t comma = list.find(',');
    set(input, list.substr(0, comma));
    if (commas != 0) list = comma == std::string_view::npos ? "auto" : list.substr(comma + 1);
  }
}

void set_format(Input& input, std::string_view word) {
  input.format = word == "auto" ? std::nullopt : std::optional{parse_format(word)};
}

void set_labels(Input& input, std::string_view word) {
  const auto index = static_cast<std::size_t>(std::ranges::find(label_names, word) - label_names.begin());
  if (index == label_names.size()) {
    throw std::invalid_argument(fmt::format("'{}' is none of: {}", word, fmt::join(label_names, ", ")));
  }
  input.labels = static_cast<Labels>(index);
}

/// Splits FILE:NAME at the last colon that leaves a file which exists. A file that has the whole name wins.
void split_off_variable(Input& input) {
  const auto exists = [](const std::string& file) {
    std::error_code absent;
    return file == "-" || std::filesystem::exists(std::filesystem::symlink_status(file, absent));
  };
  const std::string& whole = input.file = input.argument;
  if (exists(whole)) return;
  for (std::size_t colon = whole.size();
       colon > 0 && (colon = whole.rfind(':', colon - 1)) != std::string::npos;) {
    if (colon + 1 == whole.size() || !exists(whole.substr(0, colon))) continue;
    input.variable = whole.substr(colon + 1);
    input.file.resize(colon);
    return;
  }
}

std::string format_names() {
  std::string names = "auto (default)";
  for (const Format format : all_formats) names += fmt::format(", {}", name(format));
  return names;
}

/// Adds an option whose text goes to `use`. If that refuses the text, the message gains the option's name.
CLI::Option* add_value(CLI::App& command, const std::string& flag, const std::string& placeholder,
                       const std::string& help, const std::function<void(const std::string&)>& use) {
  const auto named = [flag, use](const std::string& text) {
    try {
      use(text);
    } catch (const std::invalid_argument& error) {
      throw std::invalid_argument(fmt::format("{}: {}", flag, error.what()));
    }
  };
  return command.add_option_function<std::string>(flag, named, help)->type_name(placeholder);
}

void add_product(CLI::App& command, CommandLine& line) {
  command
      .add_option("A", line.inputs[0].argument,
                  "The left factor; - is standard input, and FILE:NAME is one variable of FILE")
      ->required()
      ->type_name("FILE");
  command.add_option("B", line.inputs[1].argument, "The right factor")->required()->type_name("FILE");
  command.add_option("C", line.inputs[2].argument, "The claimed product")->type_name("FILE");
  command.add_flag_callback("--zero", [&] { line.product = Product::zero; }, "C is the zero matrix");
  command.add_flag_callback(
      "--identity", [&] { line.product = Product::identity; }, "C is the identity matrix");
  command.add_flag("--transpose-a", line.inputs[0].transpose, "Use the transpose of A");
  command.add_flag("--transpose-b", line.inputs[1].transpose, "Use the transpose of B");
}

void add_binding(CommandLine& line, const std::string& text) {
  const std::size_t sign = text.find('=');
  Input input;
  input.name = text.substr(0, sign);
  if (sign == std::string::npos || !detail::is_name(input.name) || sign + 1 == text.size()) {
    throw std::invalid_argument(
        fmt::format("'{}' is not NAME=FILE; if it is a part of the identity, put that in quotes", text));
  }
  if (std::ranges::find(line.bindings, input.name, &Input::name) != line.bindings.end()) {
    throw std::invalid_argument(fmt::format("the name {} is given two files", input.name));
  }
  input.argument = text.substr(sign + 1);
  split_off_variable(input);
  line.bindings.push_back(input);
}

void add_identity(CLI::App& command, CommandLine& line) {
  command
      .add_option("IDENTITY", line.identity,
                  "Such as \"U*A*V = S\", with + - * ( ) ' ^3, scalars, I, J (all ones) and 0")
      ->required();
  const auto bind_all = [&](const std::vector<std::string>& texts) {
    for (const std::string& text : texts) add_binding(line, text);
  };
  command.add_option_function<std::vector<std::string>>("BINDINGS", bind_all, "A file for each name")
      ->type_name("NAME=FILE");
  add_value(command, "--from", "FILE",
            "Take the other names from the variables of a .npz, .mat or Octave file",
            [&](const std::string& text) {
              Input& input = line.bindings.emplace_back();
              input.file = input.argument = text;
            });
}

void set_ring(CommandLine& line, Command which, const std::string& text) {
  const auto named = detail::parse_any_ring(text);
  if (const auto* ring = std::get_if<Ring>(&named)) {
    line.ring = *ring;
  } else if (which == Command::repair) {
    throw std::invalid_argument(
        fmt::format("repair works in Z and Z/M, and not in {}; use 'verify' to find a wrong entry", text));
  } else if (const auto* polynomials = std::get_if<Polynomials>(&named)) {
    line.polynomials = *polynomials;
    if (!polynomials->has_codes()) line.ring = polynomials->coefficients();
  } else {
    line.rational = true;
  }
}

/// CLI11 handles options in the order of their declaration, so the files must be declared before these.
void add_reading_options(CLI::App& command, CommandLine& line, Command which) {
  const auto files = [&line, which] {
    return which == Command::check ? std::span<Input>{line.bindings} : line.inputs;
  };
  CLI::Option* modulus = add_value(
      command, "--mod", "M", "Work modulo M, such as 998244353, 2^61-1, 0xffff or goldilocks (default: Z)",
      [&](const std::string& text) {
        line.ring = IntegersMod{detail::parse_modulus(text)};
        line.field_advice = detail::advice_on_field(line.ring.modulus());
      });
  CLI::Option* ring = add_value(command, "--ring", "NAME",
                                "Z, Q, GF(7), Z/2^64, GF(2^8,0x11d), Z[x] or Z/3329[x]/(x^256+1), in quotes",
                                [&line, which](const std::string& text) { set_ring(line, which, text); })
                          ->excludes(modulus);
  if (which != Command::repair) {
    command
        .add_flag("--rational", line.rational,
                  "Work over Q: read a/b and decimals as the exact numbers that they spell")
        ->excludes(modulus, ring);
  }
  add_value(command, "--format", "NAME", format_names() + "; or one a file, with commas",
            [files](const std::string& text) { set_for_each_file(files(), text, set_format); });
  add_value(command, "--labels", "WHICH",
            "Whether a table's first row or column is labels: auto (default), none, row, column or both; or "
            "one a file",
            [files](const std::string& text) { set_for_each_file(files(), text, set_labels); });
}

/// Each of them asks for floats. `repair` has them too, unlisted, so that it can say why it refuses.
void add_float_options(CLI::App& command, CommandLine& line, Command which) {
  const auto floats = [&line, which]() -> Floats& {
    if (which == Command::repair) {
      throw std::invalid_argument(
          "repair does not take floats, since a rounded product has no one right value; use 'verify --float' "
          "to find a wrong entry");
    }
    return line.floats ? *line.floats : line.floats.emplace();
  };
  for (CLI::Option* option :
       {command.add_flag_callback("--float", floats, "Work on floats, and allow all that rounding can do"),
        add_value(command, "--precision", "NAME",
                  "What the product was computed in: float64, float32, tf32, float16 or bfloat16 (default: "
                  "the type of C)",
                  [floats](const std::string& text) { floats().precision = parse_precision(text); }),
        add_value(command, "--atol", "X", "Allow each entry of floats an error of X + rtol |AB|, and no more",
                  [floats](const std::string& text) { floats().atol = tolerance_of(text); }),
        add_value(command, "--rtol", "X", "Allow each entry of floats an error of atol + X |AB|, and no more",
                  [floats](const std::string& text) { floats().rtol = tolerance_of(text); })}) {
    which == Command::repair ? option->group("") : option->excludes("--mod", "--rational", "--ring");
  }
}

void add_challenge_options(CLI::App& command, Options& options) {
  add_value(command, "--scheme", "NAME", "auto (default), binary, sign, uniform or powers",
            [&](const std::string& text) { options.scheme = parse_scheme(text); });
  CLI::Option* error_bits = add_value(
      command, "--error-bits", "BITS", "A wrong product passes with chance at most 2^-BITS (default: 64)",
      [&](const std::string& text) { options.error_bits = positive_number<unsigned>(text); });
  add_value(command, "--rounds", "K", "Run exactly K rounds", [&](const std::string& text) {
    options.rounds = positive_number<std::size_t>(text);
  })->excludes(error_bits);
  add_value(command, "--seed", "TEXT", "Replay a run (default: 256 fresh bits)",
            [&](const std::string& text) {
              // An unset shell variable must not silently fix the seed.
              if (text.empty()) throw std::invalid_argument("the seed is empty");
              options.seed = Seed::parse(text);
            });
  add_value(
      command, "--threads", "T", "Use at most T threads (default, or 0: all)",
      [&](const std::string& text) { options.threads = text == "0" ? 0 : positive_number<unsigned>(text); });
  add_value(command, "--isa", "NAME", "An instruction set from 'freivalds info' (default: the fastest)",
            [&](const std::string& text) { options.isa = parse_isa(text); });
}

CLI::App& add_command(CLI::App& app, CommandLine& line, Command which, const std::string& name,
                      const std::string& help) {
  CLI::App& command = *app.add_subcommand(name, help);
  if (which != Command::info) {
    which == Command::check ? add_identity(command, line) : add_product(command, line);
    add_reading_options(command, line, which);
    add_float_options(command, line, which);
    add_challenge_options(command, line.options);
  }
  command.add_flag("--json", line.json, "Print one JSON object");
  command.callback([&line, &command, which] {
    line.command = which;
    if (which == Command::info || which == Command::check) return;
    if (command.count("C") + command.count("--zero") + command.count("--identity") != 1) {
      throw CLI::ValidationError("give exactly one of the file C, --zero and --identity");
    }
    for (Input& input : line.inputs) split_off_variable(input);
  });
  return command;
}

/// The arguments as CLI11 takes them.
/// An identity such as "-A = B" gets a space in front, or it would be taken for an option.
std::vector<std::string> arguments_in_reverse(int argc, const char* const* argv) {
  std::vector<std::string> words(argv + std::min(argc, 1), argv + argc);
  for (std::string& word : words) {
    const bool is_negated =
        word.starts_with('-') && !word.starts_with("--") && word.find('=') != std::string::npos;
    if (is_negated && words[0] == "check") word.insert(0, 1, ' ');
  }
  std::ranges::reverse(words);
  return words;
}

}  // namespace

std::optional<CommandLine> parse_arguments(int argc, const char* const* argv) {
  CommandLine line;
  CLI::App app{"Decides whether AB = C, without multiplying.", "freivalds"};
  app.set_version_flag("--version", "freivalds " FREIVALDS_VERSION);
  app.footer(usage_examples);
  app.require_subcommand(0, 1);
  add_command(app, line, Command::verify, "verify", "Decide whether AB = C, and name a wrong entry if not");
  add_command(app, line, Command::check, "check",
              "Decide any identity of sums, products, transposes and powers");
  add_command(app, line, Command::repair, "repair", "Correct the wrong entries of C, and write the product")
      .add_option("-o,--output", line.output,
                  "Where to write it: .npy, .mtx, .sms, .alist, .csv, or else plain rows")
      ->required()
      ->type_name("FILE");
  add_command(app, line, Command::info, "info", "List the version, instruction sets, schemes and formats");
  try {
    app.parse(arguments_in_reverse(argc, argv));
    if (line.identity.starts_with(" -")) line.identity.erase(0, 1);
    if (app.get_subcommands().empty())
      throw CLI::ValidationError("name a command: verify, check, repair or info");
  } catch (const CLI::Success& answered) {
    app.exit(answered);
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    const auto chosen = app.get_subcommands();
    throw std::invalid_argument(fmt::format("{}\nTry 'freivalds {}--help'.", error.what(),
                                            chosen.empty() ? "" : chosen[0]->get_name() + " "));
  }
  return line;
}

}  // namespace freivalds::cli

#include "freivalds/io/bytes/source.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cerrno>
#include <charconv>
#include <new>

#include "freivalds/io/text/words.hpp"

namespace freivalds {
namespace {

std::string located(std::string_view file, std::size_t line, std::string_view message) {
  return line == 0 ? fmt::format("{}: {}", file, message) : fmt::format("{}:{}: {}", file, line, message);
}

}  // namespace

ReadError::ReadError(std::string_view file, std::size_t line, std::string_view cause)
    : std::runtime_error(located(file, line, cause)), line_(line) {}

namespace detail {

Source::Source(std::string name, Bytes bytes, const ReadOptions& options, Reading reading, Stacks stacks)
    : name_(std::move(name)),
      bytes_(std::move(bytes)),
      options_(&options),
      reading_(reading),
      stacks_(stacks) {
  errno = 0;
}

Integer Source::stand_in_for(const Rational& fraction) {
  const auto [numerator, denominator] = parts_of(fraction);
  if (*denominator == 1) return *numerator;
  result_.has_fractions = true;
  return reading_ == Reading::numerators ? *numerator
                                         : Integer{*numerator + numerator->sign() * *denominator};
}

std::size_t Source::line_of(const char* place) const {
  return place == nullptr ? 0 : 1 + static_cast<std::size_t>(std::count(text().data(), place, '\n'));
}

/// Where no line shows which variable is meant, its name does.
std::string Source::name_at(const char* place) const {
  return place != nullptr || options_->variable.empty() ? name_ : name_ + ":" + options_->variable;
}

void Source::refuse(const char* place, std::string_view cause) const {
  throw ReadError{name_at(place), line_of(place),
                  fmt::format("{}{}{}", cause, advice_.empty() ? "" : "\nThis looks like ", advice_)};
}

void Source::refuse_as_damaged(std::string_view cause) const {
  if (errno == ENOMEM) throw std::bad_alloc{};
  refuse(nullptr, cause);
}

void Source::note(const char* place, std::string_view remark) {
  result_.file.notes.push_back(located(name_at(place), line_of(place), remark));
}

std::size_t Source::choose_variable(const std::vector<std::string>& names) const {
  constexpr std::size_t most_listed = 50;
  const std::string& wanted = options_->variable;
  if (names.empty()) refuse(nullptr, "it holds no variables");
  if (wanted.empty() && names.size() == 1) return 0;
  const auto matches = wanted.empty() ? 0 : std::ranges::count(names, wanted);
  if (matches == 1) return static_cast<std::size_t>(std::ranges::find(names, wanted) - names.begin());
  if (matches > 1) refuse(nullptr, "several variables have that name");
  std::vector<std::string> listed;
  for (std::size_t i = 0; i < std::min(names.size(), most_listed); ++i) listed.push_back(excerpt(names[i]));
  if (names.size() > most_listed) listed.push_back(fmt::format("and {} more", names.size() - most_listed));
  const std::string known = fmt::format("{}", fmt::join(listed, ", "));
  const std::string cause =
      fmt::format("{}; pick one as {}:NAME, from {}",
                  wanted.empty() ? "it holds several variables" : "it holds no variable of that name",
                  name_ == "standard input" ? "-" : name_, known);
  throw UnknownVariable{{name_at(nullptr), 0, cause}, known};
}

void Source::report(std::size_t done, std::size_t total) {
  // A new pass starts below the last report, and is not reported yet.
  if (options_->progress && done > last_report_) {
    options_->progress(static_cast<double>(done) / static_cast<double>(total));
  }
  last_report_ = done;
}

std::uint64_t Source::natural(std::string_view word, std::string_view what, std::uint64_t most) const {
  if (word.empty()) refuse(word.data(), fmt::format("{} is missing", what));
  std::uint64_t value = 0;
  const auto [stop, error] = std::from_chars(word.data(), end_of(word), value);
  if (stop != end_of(word)) {
    refuse(word.data(), fmt::format("{} must be written in digits alone, not as {}", what, excerpt(word)));
  }
  if (error != std::errc{} || value > most) {
    refuse(word.data(), fmt::format("{} is {}, past the limit of {}", what, excerpt(word), most));
  }
  return value;
}

void Source::require_room(const char* header, std::uint64_t entries, std::size_t least_bytes,
                          std::string_view body) const {
  if (entries <= (body.size() + 1) / least_bytes) return;
  refuse(header, fmt::format("this line promises {}, but only {} bytes follow: is the file truncated?",
                             count_of_entries(entries), body.size()));
}

void Source::require_dimensions(std::size_t rows, std::size_t columns) const {
  if (std::max(rows, columns) <= max_dimension) return;
  refuse(nullptr, fmt::format("the matrix is past the limit of {} rows and columns", max_dimension));
}

void Source::require_unpackable(Uint128 bytes) const {
  constexpr std::size_t mebibyte = std::size_t{1} << 20U;
  constexpr std::size_t always_allowed = 1024 * mebibyte;
  constexpr std::size_t most_growth = 100;
  const std::uint64_t mebibytes = low_word(bytes / mebibyte);
  if (bytes > always_allowed && bytes > Uint128{text().size()} * most_growth) {
    refuse(nullptr, fmt::format("it would unpack to {} MiB, past the limit of 1024 MiB or {} times its size; "
                                "save it uncompressed, or as a sparse matrix if it is dense",
                                mebibytes, most_growth));
  }
  // Where the free space is unknown, the most that the type can hold is reported.
  std::error_code unknown;
  if (mebibytes > 8 &&
      bytes > std::filesystem::space(std::filesystem::temp_directory_path(unknown), unknown).available) {
    refuse(nullptr, fmt::format("it would unpack to {} MiB, more than the temporary directory has room for "
                                "(set TMPDIR to another)",
                                mebibytes));
  }
}

std::string excerpt(std::string_view text) {
  constexpr std::size_t longest = 40;
  std::size_t length = std::min(text.size(), longest);
  while (length > 0 && length < text.size() && !starts_character(text[length])) --length;
  std::string shown{text.substr(0, length)};
  for (char& c : shown) {
    if (is_ascii(c) && (c < ' ' || c == '\x7F')) c = is_space(c) ? ' ' : '?';
  }
  return fmt::format("'{}'{}", shown, length < text.size() ? " (cut short)" : "");
}

std::string count_of_entries(std::uint64_t count) {
  return fmt::format("{} {}", count, count == 1 ? "entry" : "entries");
}

}  // namespace detail
}  // namespace freivalds

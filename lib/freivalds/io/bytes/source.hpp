// An input while it is being read, with the checks and messages that all readers share.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "freivalds/algebra/word.hpp"
#include "freivalds/io/input_file.hpp"

namespace freivalds::detail {

/// The bytes of an input, with its notes and refusals. A place in it is a pointer into text(), or null for
/// the whole file. Lines are counted only when a message needs one.
class Source {
 public:
  Source(std::string name, Bytes bytes, const ReadOptions& options, Reading reading, Stacks stacks);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const Bytes& bytes() const { return bytes_; }
  [[nodiscard]] std::string_view text() const { return bytes_.view; }
  [[nodiscard]] const ReadOptions& options() const { return *options_; }
  [[nodiscard]] Reading reading() const { return reading_; }
  [[nodiscard]] bool reads_fractions() const {
    return reading_ == Reading::numerators || reading_ == Reading::moved_numerators;
  }
  [[nodiscard]] bool reads_floats() const { return reading_ == Reading::floats; }
  [[nodiscard]] bool allows_stack() const { return stacks_ == Stacks::allowed; }
  /// For a file that gives its numbers a type, whatever it stores them as. Only a reading of floats cares.
  void declare_floats(Precision type) {
    if (reads_floats()) result_.float_type = type;
  }
  /// The integer that this reading takes for a number. Unless it is whole, needs reads_fractions().
  Integer stand_in_for(const Rational& fraction);
  /// The way out for a number that is no integer, to end a refusal with. There is none under a modulus.
  [[nodiscard]] std::string_view hint_for_non_integer() const {
    if (!options_->ring.is_integers() || reads_floats()) return "";
    return "; verify and check read it with --float, or exactly with --rational";
  }
  /// Whether the user says that the first row or column is labels.
  [[nodiscard]] bool has_labels() const {
    return options_->labels != Labels::automatic && options_->labels != Labels::none;
  }
  /// What the reader has found so far, besides the matrix.
  ReadResult& result() { return result_; }

  /// Goes on with a decompressed or decoded copy.
  void replace(Bytes bytes) { bytes_ = std::move(bytes); }

  [[nodiscard]] std::size_t line_of(const char* place) const;
  [[noreturn]] void refuse(const char* place, std::string_view cause) const;
  /// For the failure of another library. Throws std::bad_alloc instead if memory is what it lacked.
  [[noreturn]] void refuse_as_damaged(std::string_view cause) const;
  void note(const char* place, std::string_view remark);
  /// From now on, a refusal ends with what the file looks like and how to save it instead.
  void advise(std::string_view advice) { advice_ = advice; }

  /// Which of the file's variables is wanted. Refuses, with their names, unless that is clear.
  [[nodiscard]] std::size_t choose_variable(const std::vector<std::string>& names) const;

  /// Tells the user, now and then, how far the reader has come in the text.
  void reached(const char* place) { reached(static_cast<std::size_t>(place - text().data()), text().size()); }
  /// The same for a pass over any `total` bytes.
  void reached(std::size_t done, std::size_t total) {
    if (done - last_report_ >= bytes_between_reports) report(done, total);
  }

  /// A count or an index: digits only, and at most `most`. `what` names it in a refusal.
  [[nodiscard]] std::uint64_t natural(std::string_view word, std::string_view what, std::uint64_t most) const;
  /// Refuses a header that promises more entries than `body` has room for, before memory is set aside.
  /// An entry takes at least `least_bytes`, with the blank that follows it.
  void require_room(const char* header, std::uint64_t entries, std::size_t least_bytes,
                    std::string_view body) const;
  void require_dimensions(std::size_t rows, std::size_t columns) const;
  /// Refuses to make so many `bytes` out of a small file that they could fill the memory or the disk.
  void require_unpackable(Uint128 bytes) const;

 private:
  static constexpr std::size_t bytes_between_reports = std::size_t{1} << 20U;

  void report(std::size_t done, std::size_t total);
  [[nodiscard]] std::string name_at(const char* place) const;

  std::string name_;
  Bytes bytes_;
  const ReadOptions* options_;
  Reading reading_;
  Stacks stacks_;
  ReadResult result_;
  std::string_view advice_;
  std::size_t last_report_ = 0;
};

/// Text from a file, fit for a message: in quotes, short, and without control characters.
std::string excerpt(std::string_view text);
/// As in "1 entry" and "2 entries".
std::string count_of_entries(std::uint64_t count);

}  // namespace freivalds::detail

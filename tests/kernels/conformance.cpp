// Every usable kernel against a plain loop. It needs only the kernels, so it can be cross-compiled and
// emulated. A panel's last line ends at a page that cannot be read, so a kernel that reads past it crashes.
#include <sys/mman.h>
#include <unistd.h>

#include <bit>
#include <cmath>
#include <cstdio>
#include <cstring>
#include <random>
#include <stdexcept>
#include <string>
#include <vector>

#include "freivalds/kernels/dispatch.hpp"

namespace {

namespace detail = freivalds::detail;
namespace budget = freivalds::detail::budget;
using budget::Exact;

/// `highest` and `lowest` make every product as large as it can be, which probes the accumulators' limits.
enum class Fill { random, highest, lowest };

struct Case {
  std::size_t digit_bytes;
  std::size_t lines;
  std::size_t digits;
  std::size_t vectors;
  Fill fill;
};

std::uint64_t random_word() {
  static std::mt19937_64 engine{1};  // NOLINT(cert-msc32-c,cert-msc51-cpp): the cases are meant to repeat
  return engine();
}

std::size_t padded(std::size_t count) {
  return (count / detail::widest_vector_bytes + 1) * detail::widest_vector_bytes;
}

class GuardedPanel {
 public:
  GuardedPanel(std::size_t lines, std::size_t bytes, std::size_t gap) {
    const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
    const std::size_t used = lines * (bytes + gap) - gap;
    size_ = (used / page + 2) * page;
    mapping_ = mmap(nullptr, size_, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (mapping_ == MAP_FAILED) throw std::runtime_error("mmap failed");  // NOLINT(performance-no-int-to-ptr)
    std::byte* guard = static_cast<std::byte*>(mapping_) + size_ - page;
    if (mprotect(guard, page, PROT_NONE) != 0) throw std::runtime_error("mprotect failed");
    start_ = guard - used;
    for (std::size_t i = 0; i < used; ++i) start_[i] = static_cast<std::byte>(random_word());
    panel_ = {start_, lines, bytes, static_cast<std::ptrdiff_t>(bytes + gap)};
  }
  GuardedPanel(const GuardedPanel&) = delete;
  GuardedPanel& operator=(const GuardedPanel&) = delete;
  ~GuardedPanel() { munmap(mapping_, size_); }

  [[nodiscard]] const detail::Panel& panel() const { return panel_; }
  [[nodiscard]] std::byte* line(std::size_t i) const {
    return start_ + static_cast<std::ptrdiff_t>(i) * panel_.stride;
  }

 private:
  void* mapping_;
  std::size_t size_;
  std::byte* start_;
  detail::Panel panel_{};
};

/// A panel, flips and coefficients, with the numbers that they stand for.
class DigitInputs {
 public:
  DigitInputs(const Case& shape, std::size_t coefficients, std::size_t copies)
      : shape_(shape),
        memory_(shape.lines, shape.digits * shape.digit_bytes, shape.lines % 3),
        pitch_(padded(coefficients)),
        words_(shape.vectors * pitch_),
        shorts_(words_.size()) {
    const bool is_word = shape.digit_bytes == 4;
    const std::uint64_t top = std::uint64_t{1} << (8 * shape.digit_bytes - 1);
    const std::uint64_t flip = shape.digits % 2 == 0 ? top : 0;
    flips_.assign(padded(shape.digits), flip * (is_word ? 0x100000001U : 0x1000100010001U));
    for (std::size_t i = 0; i < shape.lines * shape.digits; ++i) {
      const std::uint64_t extreme =
          shape.digit_bytes != 2 ? 2 * top - 1 : top - (shape.fill == Fill::highest ? 1 : 0);
      const std::uint64_t bits = shape.fill == Fill::random ? random_word() % (2 * top) : extreme;
      const std::uint64_t stored = bits ^ flip;
      std::memcpy(memory_.line(i / shape.digits) + i % shape.digits * shape.digit_bytes, &stored,
                  shape.digit_bytes);
      digits_.push_back(is_word ? Exact{bits} : Exact{static_cast<std::int16_t>(bits)});
    }
    const std::uint32_t limit =
        1U << (is_word ? budget::word_coefficient_bits : budget::short_coefficient_bits);
    for (std::size_t i = 0; i < words_.size(); ++i) {
      if (i % pitch_ >= coefficients) continue;
      const auto fresh =
          static_cast<std::uint32_t>(shape.fill == Fill::random ? random_word() % limit : limit - 1);
      words_[i] = i % copies == 0 ? fresh : words_[i - 1];
      shorts_[i] = static_cast<std::uint16_t>(words_[i]);
    }
  }

  [[nodiscard]] const detail::Panel& panel() const { return memory_.panel(); }
  [[nodiscard]] detail::Digits format() const { return {shape_.digit_bytes, flips_.data()}; }
  [[nodiscard]] detail::Coefficients coefficients() const {
    return {shape_.digit_bytes == 4 ? static_cast<const void*>(words_.data()) : shorts_.data(),
            shape_.vectors, pitch_};
  }
  [[nodiscard]] Exact digit(std::size_t line, std::size_t t) const {
    return digits_[line * shape_.digits + t];
  }
  [[nodiscard]] Exact coefficient(std::size_t v, std::size_t i) const { return words_[v * pitch_ + i]; }

 private:
  Case shape_;
  GuardedPanel memory_;
  std::size_t pitch_;
  std::vector<std::uint32_t> words_;
  std::vector<std::uint16_t> shorts_;
  std::vector<std::uint64_t> flips_;
  std::vector<Exact> digits_;
};

bool dot_conforms(const detail::DigitKernels& kernels, const Case& shape, std::size_t period) {
  const DigitInputs in{shape, shape.digits, period};
  std::vector<Exact> expected(shape.lines * shape.vectors * period, 7);
  std::vector<Exact> totals = expected;
  for (std::size_t i = 0; i < shape.lines * shape.vectors; ++i) {
    for (std::size_t t = 0; t < shape.digits; ++t) {
      expected[i * period + t % period] +=
          in.digit(i / shape.vectors, t) * in.coefficient(i % shape.vectors, t);
    }
  }
  kernels.dot(in.panel(), in.format(), in.coefficients(), period, totals.data());
  return totals == expected;
}

bool combine_conforms(const detail::DigitKernels& kernels, const Case& shape) {
  const DigitInputs in{shape, shape.lines, 1};
  const std::size_t planes = shape.digit_bytes == 4 ? 2 : 4;
  const std::size_t pitch = padded(shape.digits / planes);
  std::vector<std::uint64_t> sums(shape.vectors * planes * pitch);
  kernels.combine(in.panel(), in.format(), in.coefficients(), sums.data(), pitch);
  for (std::size_t v = 0; v < shape.vectors; ++v) {
    for (std::size_t t = 0; t < shape.digits; ++t) {
      Exact expected = 0;
      for (std::size_t line = 0; line < shape.lines; ++line)
        expected += in.digit(line, t) * in.coefficient(v, line);
      const std::uint64_t sum = sums[(v * planes + t % planes) * pitch + t / planes];
      if (expected != (planes == 2 ? Exact{sum} : Exact{static_cast<std::int64_t>(sum)})) return false;
    }
  }
  return true;
}

bool bits_conform(const detail::BitKernels& kernels, std::size_t lines, std::size_t words, bool along) {
  const GuardedPanel memory{lines, 8 * words, 8 * (lines % 2)};
  const std::size_t inputs = along ? 64 * words : lines;
  std::vector<std::uint64_t> coefficients(padded(inputs));
  for (std::size_t i = 0; i < inputs; ++i) coefficients[i] = random_word();
  std::vector<std::uint64_t> table(coefficients.size() * kernels.table_words);
  kernels.tabulate(coefficients.data(), coefficients.size(), table.data());

  const std::size_t pitch = padded(words);
  std::vector<std::uint64_t> sums(along ? padded(lines) : 64 * pitch);
  along ? kernels.dot(memory.panel(), table.data(), sums.data())
        : kernels.combine(memory.panel(), table.data(), sums.data(), pitch);
  for (std::size_t output = 0; output < (along ? lines : 64 * words); ++output) {
    std::uint64_t expected = 0;
    for (std::size_t input = 0; input < inputs; ++input) {
      const std::size_t j = along ? input : output;
      const std::byte bit = memory.line(along ? output : input)[j / 8] >> (j % 8) & std::byte{1};
      if (bit != std::byte{0}) expected ^= coefficients[input];
    }
    if (sums[along ? output : output % 64 * pitch + output / 64] != expected) return false;
  }
  return true;
}

bool bytes_conform(const detail::Kernels& kernels, std::size_t lines, std::size_t bytes) {
  const GuardedPanel memory{lines, bytes, lines % 2};
  std::vector<std::uint64_t> coefficients(padded(8 * lines));
  for (std::uint64_t& coefficient : coefficients) coefficient = random_word();
  std::vector<std::uint64_t> table(coefficients.size() * kernels.bits.table_words);
  kernels.bits.tabulate(coefficients.data(), coefficients.size(), table.data());
  std::vector<std::uint64_t> sums(padded(bytes));
  kernels.bits.combine_bytes(memory.panel(), table.data(), sums.data());
  for (std::size_t j = 0; j < bytes; ++j) {
    std::uint64_t expected = 0;
    for (std::size_t bit = 0; bit < 8 * lines; ++bit) {
      if ((memory.line(bit / 8)[j] >> (bit % 8) & std::byte{1}) != std::byte{0})
        expected ^= coefficients[bit];
    }
    const std::size_t within = j % kernels.vector_bytes;
    if (sums[j - within + within % 8 * (kernels.vector_bytes / 8) + within / 8] != expected) return false;
  }
  return true;
}

/// What a step adds to one lane, as kernels.hpp defines it, modulo 2^64.
std::uint64_t step_product(detail::Step step, std::uint64_t word, std::uint64_t lane) {
  using enum detail::Step;
  if (step == selected_32 || step == selected_64) return lane == 0 ? 0 : word;
  if (step == signed_words) return static_cast<std::uint64_t>(static_cast<std::int32_t>(word)) * lane;
  if (step != unsigned_bytes && step != signed_bytes) return word * lane;
  std::uint64_t sum = 0;
  for (unsigned at = 0; at < 32; at += 8) {
    const std::uint64_t byte = word >> at & 0xFFU;
    sum += (step == signed_bytes && byte >= 128 ? byte - 256 : byte) * (lane >> at & 0xFFU);
  }
  return sum;
}

std::uint64_t lane_for(detail::Step step, Fill fill) {
  using enum detail::Step;
  const std::uint64_t bits = fill == Fill::random ? random_word() : UINT64_MAX;
  if (step == selected_32 || step == selected_64) return -(bits & 1U);
  if (step == unsigned_words || step == signed_words || step == digit_pairs)
    return bits >> (64 - budget::word_coefficient_bits);
  if (step == wrapping_32 || step == wrapping_64) return bits;
  return bits & 0x01010101U * ((1U << budget::byte_coefficient_bits) - 1);
}

/// Runs the grid twice, so that the second call continues the first.
bool broadcast_conforms(const detail::Kernels& kernels, detail::Step step, const Case& shape) {
  using enum detail::Step;
  const std::size_t word_bytes = step == wrapping_64 || step == selected_64 || step == digit_pairs ? 8 : 4;
  const std::size_t lane_bytes = word_bytes == 8 || step == unsigned_words || step == signed_words ? 8 : 4;
  const GuardedPanel memory{shape.lines, shape.digits * word_bytes, shape.lines % 3};
  for (std::size_t i = 0; shape.fill != Fill::random && i < shape.lines; ++i)
    std::memset(memory.line(i), shape.fill == Fill::highest ? 0xFF : 0x80, memory.panel().bytes);
  detail::Grid grid{memory.line(0),
                    shape.lines,
                    shape.digits,
                    memory.panel().stride,
                    static_cast<std::ptrdiff_t>(word_bytes),
                    shape.lines % 2 == 0 ? 0 : 64};
  if (shape.digits % 2 == 0) grid = {grid.data, grid.terms, grid.rows, grid.term_stride, grid.row_stride, 0};

  const std::size_t width = shape.vectors * kernels.vector_bytes / 8;
  const std::size_t lanes = 8 * width / lane_bytes;
  const auto read = [](const void* base, std::size_t offset, std::size_t bytes) {
    std::uint64_t value = 0;
    std::memcpy(&value, static_cast<const std::byte*>(base) + offset, bytes);
    return value;
  };
  std::vector<std::uint64_t> table(grid.terms * width);
  for (std::size_t i = 0; i < grid.terms * lanes; ++i) {
    const std::uint64_t lane = lane_for(step, shape.fill);
    std::memcpy(reinterpret_cast<std::byte*>(table.data()) + i * lane_bytes, &lane, lane_bytes);
  }
  std::vector<std::uint64_t> sums((grid.rows + detail::broadcast_rows) * width, 7);
  for (const bool continues : {false, true})
    kernels.broadcasts[static_cast<std::size_t>(step)](grid, table.data(), width, continues, sums.data());

  for (std::size_t i = 0; i < grid.rows * lanes; ++i) {
    std::uint64_t expected = 0;
    for (std::size_t t = 0; t < grid.terms; ++t) {
      const std::size_t at = i / lanes * static_cast<std::size_t>(grid.row_stride) +
                             t * static_cast<std::size_t>(grid.term_stride);
      std::uint64_t word = read(grid.data, at, word_bytes);
      std::size_t lane = i % lanes;
      if (step == digit_pairs) {
        const std::size_t half = kernels.vector_bytes / 16;
        const std::size_t digit = lane / half % 2;
        word = word >> (32 * digit) & UINT32_MAX;
        lane -= digit * half;
      }
      expected +=
          2 * step_product(step, word, read(table.data(), (t * lanes + lane) * lane_bytes, lane_bytes));
    }
    if (read(sums.data(), i * lane_bytes, lane_bytes) != read(&expected, 0, lane_bytes)) return false;
  }
  return true;
}

/// Entries are small integers, so every order of summation gives the same sums. An odd `digits` turns the matrix.
bool floats_conform(detail::FloatKernel kernel, detail::FloatType type, const Case& shape, double anchor) {
  const std::size_t bytes = shape.digit_bytes;
  const GuardedPanel memory{shape.lines, shape.digits * bytes, shape.lines % 3};
  const auto entry = [](std::size_t line, std::size_t place) { return (line * 7 + place * place) % 5; };
  const double values[] = {0, 1, -2, 3, -0.5};
  const std::uint16_t halves[] = {0, 0x3C00, 0xC000, 0x4200, 0xB800};
  for (std::size_t i = 0; i < shape.lines * shape.digits; ++i) {
    const std::size_t which = entry(i / shape.digits, i % shape.digits);
    const auto single = std::bit_cast<std::uint32_t>(static_cast<float>(values[which]));
    const std::uint64_t bits[] = {std::bit_cast<std::uint64_t>(values[which]), single, halves[which],
                                  single >> 16U};
    std::memcpy(memory.line(i / shape.digits) + i % shape.digits * bytes, &bits[static_cast<int>(type)],
                bytes);
  }
  const bool turns = shape.digits % 2 == 1;
  detail::FloatGrid grid{memory.panel().data,   type,
                         shape.lines,           shape.digits,
                         memory.panel().stride, static_cast<std::ptrdiff_t>(bytes)};
  if (turns) grid = {grid.data, type, grid.terms, grid.outputs, grid.term_stride, grid.output_stride};

  constexpr std::size_t group = detail::float_group;
  const std::size_t terms = grid.terms + group;
  const std::size_t outputs = (grid.outputs / detail::float_outputs + 1) * detail::float_outputs;
  std::vector<double> vectors(shape.vectors * group * terms);
  for (double& x : vectors) x = static_cast<double>(random_word() % 31) - 15;
  const std::vector<double> ones(terms, 1);
  std::vector<double> high(shape.vectors * group * outputs);
  std::vector<double> low = high;
  std::vector<double> weights(outputs);
  std::vector<double> sizes(outputs);
  kernel(grid,
         {shape.vectors, terms, vectors.data(), ones.data(), vectors.data(), 0, 0, anchor, ones.data(),
          vectors.data()},
         {outputs, high.data(), low.data(), weights.data(), sizes.data()});

  for (std::size_t i = 0; i < grid.outputs; ++i) {
    for (std::size_t v = 0; v < shape.vectors * group; ++v) {
      double sum = 0;
      double weight = 0;
      double size = 0;
      for (std::size_t t = 0; t < grid.terms; ++t) {
        const double x = values[turns ? entry(t, i) : entry(i, t)];
        sum += x * vectors[(v / group * terms + t) * group + v % group];
        weight += std::abs(x);
        size += std::abs(x) * vectors[t];
      }
      const std::size_t place = (v / group * outputs + i) * group + v % group;
      if (high[place] + low[place] != sum || weights[i] != weight || sizes[i] != size) return false;
    }
  }
  return true;
}

class Tally {
 public:
  void record(bool conforms, freivalds::Isa isa, const char* kernel, const Case& shape) {
    ++(conforms ? passed_ : failed_);
    if (conforms) return;
    std::printf("FAIL %s %s: %zu lines of %zu digits of %zu bytes, %zu vectors, fill %d\n",
                std::string{name(isa)}.c_str(), kernel, shape.lines, shape.digits, shape.digit_bytes,
                shape.vectors, static_cast<int>(shape.fill));
  }

  [[nodiscard]] int report() const {
    std::printf("%d passed, %d failed\n", passed_, failed_);
    return failed_ == 0 && passed_ != 0 ? 0 : 1;
  }

 private:
  int passed_ = 0;
  int failed_ = 0;
};

void check_digits(Tally& tally, freivalds::Isa isa, std::size_t digit_bytes) {
  const detail::DigitKernels& kernels = detail::kernels_for(isa).digits;
  const std::size_t vector_bytes = detail::kernels_for(isa).vector_bytes;
  const auto dot = [&](Case shape) {
    for (std::size_t period = 1; period == 1 || (digit_bytes == 4 && 4 * period <= vector_bytes);
         period *= 2) {
      shape.digits += shape.digits % period;
      tally.record(dot_conforms(kernels, shape, period), isa, "dot", shape);
    }
  };
  const auto combine = [&](const Case& shape) {
    tally.record(combine_conforms(kernels, shape), isa, "combine", shape);
  };

  // Every length around the vector widths, with every number of lines around the streams.
  for (std::size_t digits = 1; digits <= 70; ++digits) {
    const Case shape{digit_bytes, digits * 5 % 37 + 1, digits, digits % 8 + 1, Fill::random};
    dot(shape);
    combine(shape);
  }
  // One below, at and past each accumulator's limit.
  const std::size_t terms = digit_bytes == 4 ? budget::word_terms : budget::short_terms;
  for (const Fill fill : {Fill::highest, Fill::lowest, Fill::random}) {
    for (const std::size_t lanes : {vector_bytes / 8, vector_bytes / 4, vector_bytes}) {
      for (std::size_t digits = terms * lanes - 1; digits <= terms * lanes + 1; ++digits)
        dot({digit_bytes, 2, digits, 4, fill});
    }
    for (const std::size_t lines : {terms - 1, terms, budget::word_terms})
      combine({digit_bytes, lines, 37, 7, fill});
    if (digit_bytes == 1) dot({1, 1, budget::widened_byte_terms * vector_bytes / 2 + 1, 1, fill});
  }
}

void check_broadcasts(Tally& tally, freivalds::Isa isa) {
  for (std::size_t step = 0; step < detail::step_count; ++step) {
    if (detail::kernels_for(isa).broadcasts[step] == nullptr) continue;
    for (std::size_t lines = 1; lines <= 21; ++lines) {
      const Case shape{4, lines, lines * 5 % 19 + 1, lines % 7 + 1,
                       lines % 4 != 0   ? Fill::random
                       : lines % 8 == 0 ? Fill::highest
                                        : Fill::lowest};
      tally.record(broadcast_conforms(detail::kernels_for(isa), static_cast<detail::Step>(step), shape), isa,
                   ("broadcast step " + std::to_string(step)).c_str(), shape);
    }
  }
}

void check_floats(Tally& tally, freivalds::Isa isa) {
  using enum detail::FloatType;
  for (const auto& [type, bytes] : {std::pair{float64, 8U}, {float32, 4U}, {float16, 2U}, {bfloat16, 2U}}) {
    // Whole and partial tiles in both directions. The anchor is so large that it leaves most entries a tail.
    for (const std::size_t digits : {1U, 2U, 8U, 95U, 97U, 128U, 130U, 193U}) {
      const Case shape{bytes, digits * 3 % 35 + 1, digits, digits % 3 + 1, Fill::random};
      for (const double anchor : {0.0, 0x1p48})
        tally.record(floats_conform(detail::kernels_for(isa).floats, type, shape, anchor), isa, "floats",
                     shape);
    }
  }
}

}  // namespace

int main() try {
  Tally tally;
  for (const freivalds::Isa isa : freivalds::usable_isas()) {
    std::printf("checking %s\n", std::string{name(isa)}.c_str());
    for (const std::size_t digit_bytes : {1U, 2U, 4U}) check_digits(tally, isa, digit_bytes);
    check_broadcasts(tally, isa);
    check_floats(tally, isa);
    for (const std::size_t lines : {1U, 9U, 63U, 64U, 65U, 130U}) {
      for (const std::size_t words : {1U, 2U, 3U, 4U, 7U, 8U, 9U, 17U}) {
        const detail::BitKernels& kernels = detail::kernels_for(isa).bits;
        const Case shape{8, lines, words, 64, Fill::random};
        tally.record(bits_conform(kernels, lines, words, true), isa, "bit dot", shape);
        tally.record(bits_conform(kernels, lines, words, false), isa, "bit combine", shape);
        tally.record(bytes_conform(detail::kernels_for(isa), lines, 8 * words - lines % 8), isa,
                     "byte combine", shape);
      }
    }
  }
  return tally.report();
} catch (const std::exception& error) {
  std::printf("%s\n", error.what());
  return 1;
}

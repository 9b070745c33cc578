#include "freivalds/verify/rounds/magnitudes.hpp"

#include <algorithm>

#include "freivalds/challenge/plan.hpp"
#include "freivalds/kernels/budget.hpp"
#include "freivalds/verify/stacks/places.hpp"

namespace freivalds::detail {
namespace {

static_assert(short_challenge_bits <= budget::word_coefficient_bits &&
                  tiny_challenge_bits <= budget::short_coefficient_bits,
              "the kernels should take a challenge of the plan's own choice in one multiplication");

/// Stands for a size that the type does not limit.
/// More than any narrow run allows, and far from overflow when those of all the factors are added.
constexpr std::size_t unbounded_bits = std::size_t{1} << 32U;

/// Reading so many entries to find the longest costs less than a run in GMP integers would.
constexpr std::size_t most_measured_entries = 256;

std::size_t dense_bits_by_type(const Layout& matrix) {
  if (matrix.storage == Storage::mpz || matrix.storage == Storage::cpp_int) return unbounded_bits;
  return matrix.storage == Storage::bits ? 1 : 8 * matrix.entry_bytes;
}

/// Tracks the longest of the entries that it is shown.
class Longest {
 public:
  void operator()(std::size_t /*row*/, std::size_t /*column*/, const auto& entry) { see(operand(entry)); }
  [[nodiscard]] std::size_t bits() const { return std::max<std::size_t>(bits_, bit_length(magnitudes_)); }

 private:
  void see(Int128 entry) { magnitudes_ |= low_word(magnitude(entry)); }
  void see(IntegerView entry) { bits_ = std::max(bits_, entry.bits()); }

  std::uint64_t magnitudes_ = 0;
  std::size_t bits_ = 0;
};

/// A dense part whose entries have that many bits, plus the listed entries.
std::size_t with_listed_bits(const Layout& matrix, std::size_t dense_bits) {
  if (matrix.scatter == nullptr) return dense_bits;
  std::size_t bits = std::max(dense_bits, matrix.scatter->word_bits);
  for (const Cell<Integer>& cell : matrix.scatter->longer)
    bits = std::max(bits, integer_view(cell.value).bits());
  return bits + 1;
}

}  // namespace

std::size_t measured_bits(const Layout& matrix) {
  Longest dense;
  for_each_dense(matrix, dense);
  return with_listed_bits(matrix, dense.bits());
}

std::size_t measured_bits(const NamedMatrix& stack) {
  if (const auto tall = as_one_tall_matrix(layout_of(stack.entries.numerators), stack))
    return measured_bits(*tall);
  std::size_t bits = 0;
  for_each_matrix(stack, [&](const Fractions& matrix) {
    bits = std::max(bits, measured_bits(layout_of(matrix.numerators)));
  });
  return bits;
}

std::size_t entry_bits(const Layout& matrix) {
  const bool is_small = matrix.rows * matrix.columns <= most_measured_entries;
  return is_small ? measured_bits(matrix) : with_listed_bits(matrix, dense_bits_by_type(matrix));
}

bool is_narrow(const Sides& sides, std::size_t right_bits, std::size_t left_bits) {
  // Every entry of a vector is a partial sum of E r or u^T E for a side E, perhaps with some factors left out.
  // With both within max_bits, the terms of u^T E r add up to less than 2^(2 max_bits), as a dot product needs.
  const std::size_t challenges =
      std::max(right_bits + ceil_log2(sides.columns()), left_bits + ceil_log2(sides.rows()));
  const auto fits = [&](auto bits_of) {
    const std::size_t values = std::max(value_bits(sides.left, bits_of), value_bits(sides.right, bits_of));
    return values + challenges <= NarrowIntegers::max_bits;
  };
  const auto by_type = [](const Node& leaf) {
    return leaf.layout.scatter == nullptr ? dense_bits_by_type(leaf.layout) : unbounded_bits;
  };
  const auto by_entries = [](const Node& leaf) {
    // The first matrix of a stack says nothing about the others.
    const bool is_small = leaf.layout.rows * leaf.layout.columns <= most_measured_entries;
    const bool is_stack = leaf.source != nullptr && !is_shared(*leaf.source);
    return is_small && is_stack ? measured_bits(*leaf.source) : entry_bits(leaf.layout);
  };
  return fits(by_type) || fits(by_entries);
}

}  // namespace freivalds::detail

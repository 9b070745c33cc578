// Faults that run a broken multiplier. A and B are kept if its defect shows on them; otherwise a few of their
// entries are replaced so that it does.
#include <algorithm>
#include <functional>
#include <optional>
#include <span>

#include "freivalds/lab/fault_families.hpp"

namespace freivalds::detail {
namespace {

using lab::Instance;
using lab::IntegerMatrix;
using lab::Random;

template <class Multiply, class Provoke>
void run_broken(Instance& x, const Multiply& multiply, const Provoke& provoke) {
  fault_needs(x.a.columns() != 0, "an inner dimension of at least 1");
  x.c = multiply();
  if (!lab::wrong_entries(x).empty()) return;
  provoke();
  x.c = multiply();
}

void clear_row_of_a(Instance& x, std::size_t row) { std::fill_n(&x.a(row, 0), x.a.columns(), 0); }

/// Makes entry (row, column) of AB equal to 1, all of it from the last term.
void plant_one(Instance& x, std::size_t row, std::size_t column) {
  clear_row_of_a(x, row);
  x.a(row, x.a.columns() - 1) = x.b(x.b.rows() - 1, column) = 1;
}

/// An entry of A or B changes after the multiplication. `partner` is an entry of the other that it meets.
void change_factor(Instance& x, Integer& entry, Integer& partner, const Integer& amount) {
  if (x.ring.reduce(amount * partner) == 0) {
    partner = 1;
    x.c = lab::product(x.ring, x.a, x.b);
  }
  entry = x.ring.reduce(entry + amount);
}

lab::Fault wrong_factor_fault(std::string name, bool in_a) {
  return {std::move(name), [in_a](Instance& x, Random& random, const Options&) {
            fault_needs(x.a.columns() != 0, "an inner dimension of at least 1");
            const std::size_t term = random.below(x.a.columns());
            Integer& of_a = x.a(random.below(x.c.rows()), term);
            Integer& of_b = x.b(term, random.below(x.c.columns()));
            change_factor(x, in_a ? of_a : of_b, in_a ? of_b : of_a, random_nonzero(x.ring, random));
          }};
}

void flipped_bit(Instance& x, Random& random, const Options& /*options*/) {
  Integer& entry = x.c.data()[random.below(x.c.rows() * x.c.columns())];
  // Under a modulus the bit is worth less than M, so flipping it changes the residue.
  const Integer largest = x.ring.is_integers() ? Integer{abs(entry) | 0xff} : Integer{x.ring.modulus() - 1};
  entry = x.ring.reduce(entry);
  mpz_combit(entry.backend().data(), random.below(std::uint64_t{msb(largest)} + 1));
  entry = x.ring.reduce(entry);
}

void missed_tile(Instance& x, Random& /*random*/, const Options& /*options*/) {
  constexpr std::size_t tile = 8;
  const std::size_t last_row = x.c.rows() - 1;
  const std::size_t last_column = x.c.columns() - 1;
  const auto multiply = [&] {
    IntegerMatrix c = lab::product(x.ring, x.a, x.b);
    for (std::size_t i = last_row - last_row % tile; i <= last_row; ++i) {
      for (std::size_t j = last_column - last_column % tile; j <= last_column; ++j) c(i, j) = 0;
    }
    return c;
  };
  run_broken(x, multiply, [&] { plant_one(x, last_row, last_column); });
}

void dropped_term(Instance& x, Random& random, const Options& /*options*/) {
  const auto multiply = [&] {
    IntegerMatrix shortened = x.a;
    for (std::size_t i = 0; i < x.a.rows(); ++i) shortened(i, x.a.columns() - 1) = 0;
    return lab::product(x.ring, shortened, x.b);
  };
  const std::size_t row = random.below(x.c.rows());
  run_broken(x, multiply, [&] { plant_one(x, row, random.below(x.c.columns())); });
}

void transposed_result(Instance& x, Random& /*random*/, const Options& /*options*/) {
  fault_needs(x.c.rows() == x.c.columns() && x.c.rows() >= 2, "a square C of at least 2 x 2");
  const auto multiply = [&] {
    IntegerMatrix c = lab::product(x.ring, x.a, x.b);
    for (std::size_t i = 0; i < c.rows(); ++i) {
      for (std::size_t j = 0; j < i; ++j) c(i, j).swap(c(j, i));
    }
    return c;
  };
  run_broken(x, multiply, [&] {
    plant_one(x, 0, 1);
    clear_row_of_a(x, 1);
  });
}

/// The number type in which a multiplier sums its terms. Under a modulus it reduces only at the end.
struct LossyAccumulator {
  /// Natural numbers up to this are held exactly.
  Integer largest;
  /// Adds a b to the sum.
  std::function<void(Integer& sum, const Integer& a, const Integer& b)> add;
};

/// `count` values, around zero over Z and from zero under a modulus, as a multiplier would choose.
Integer least_held(const Ring& ring, const Integer& count) {
  return ring.is_integers() ? Integer{-(count / 2)} : Integer{0};
}

LossyAccumulator wrapping(const Ring& ring, const Integer& count) {
  const Integer least = least_held(ring, count);
  return {least + count - 1, [least, count](Integer& sum, const Integer& a, const Integer& b) {
            mpz_addmul(sum.backend().data(), a.backend().data(), b.backend().data());
            sum -= least;
            mpz_mod(sum.backend().data(), sum.backend().data(), count.backend().data());
            sum += least;
          }};
}

LossyAccumulator saturating(const Ring& ring, const Integer& count) {
  const Integer least = least_held(ring, count);
  const Integer largest = least + count - 1;
  return {largest, [least, largest](Integer& sum, const Integer& a, const Integer& b) {
            mpz_addmul(sum.backend().data(), a.backend().data(), b.backend().data());
            sum = std::clamp(sum, least, largest);
          }};
}

constexpr unsigned double_precision = 53;

/// IEEE 754's rounding to nearest, ties to even. The exponent is unbounded, since infinity is no integer.
Integer nearest_double(const Integer& x) {
  const std::size_t bits = mpz_sizeinbase(x.backend().data(), 2);
  if (bits <= double_precision) return x;
  const auto lost = static_cast<unsigned>(bits - double_precision);
  const Integer size = abs(x);
  Integer kept = size >> lost;
  if (bit_test(size, lost - 1) && (lsb(size) < lost - 1 || bit_test(kept, 0))) ++kept;
  return x.sign() * (kept << lost);
}

LossyAccumulator rounding() {
  return {Integer{1} << double_precision, [](Integer& sum, const Integer& a, const Integer& b) {
            sum = nearest_double(sum + nearest_double(nearest_double(a) * nearest_double(b)));
          }};
}

IntegerMatrix reduced_copy(const Ring& ring, IntegerMatrix matrix) {
  for (Integer& x : std::span{matrix.data(), matrix.rows() * matrix.columns()}) x = ring.reduce(x);
  return matrix;
}

IntegerMatrix multiply_with(const LossyAccumulator& accumulator, const Instance& x) {
  const IntegerMatrix a = reduced_copy(x.ring, x.a);
  const IntegerMatrix b = reduced_copy(x.ring, x.b);
  IntegerMatrix c(a.rows(), b.columns());
  for (std::size_t i = 0; i < a.rows(); ++i) {
    for (std::size_t l = 0; l < a.columns(); ++l) {
      for (std::size_t j = 0; j < b.columns(); ++j) accumulator.add(c(i, j), a(i, l), b(l, j));
    }
  }
  return reduced_copy(x.ring, std::move(c));
}

/// A row and a column of at most `inner` entries whose product just passes the accumulator's range, and
/// which it is seen to get wrong in the ring. Both parities are tried, since a double holds even numbers
/// longer.
std::optional<Instance> overflowing_pair(const LossyAccumulator& accumulator, const Ring& ring,
                                         std::size_t inner) {
  Integer largest_entry = sqrt(accumulator.largest) + 2;
  if (!ring.is_integers()) largest_entry = std::min(largest_entry, Integer{ring.modulus() - 1});
  for (const unsigned attempt : {0U, 1U, 2U, 3U}) {
    const Integer factor = largest_entry - attempt / 2;
    if (factor == 0) break;
    Integer rest = accumulator.largest / factor + 1 + attempt % 2;
    const Integer terms = (rest + largest_entry - 1) / largest_entry;
    if (terms > inner) continue;
    const auto length = terms.convert_to<std::size_t>();
    Instance pair{ring, IntegerMatrix(1, length), IntegerMatrix(length, 1), {}};
    for (std::size_t l = 0; l < length; ++l) {
      pair.a(0, l) = factor;
      pair.b(l, 0) = std::min(rest, largest_entry);
      rest -= pair.b(l, 0);
    }
    pair.c = multiply_with(accumulator, pair);
    if (!lab::wrong_entries(pair).empty()) return pair;
  }
  return std::nullopt;
}

/// Multiplies with the first of the accumulators that can go wrong in this ring and shape.
void overflow_first_of(const std::vector<LossyAccumulator>& accumulators, Instance& x, Random& random) {
  for (const LossyAccumulator& accumulator : accumulators) {
    const std::optional<Instance> pair = overflowing_pair(accumulator, x.ring, x.a.columns());
    if (!pair) continue;
    const auto provoke = [&] {
      const std::size_t row = random.below(x.c.rows());
      const std::size_t column = random.below(x.c.columns());
      clear_row_of_a(x, row);
      for (std::size_t l = 0; l < pair->a.columns(); ++l) {
        x.a(row, l) = pair->a(0, l);
        x.b(l, column) = pair->b(l, 0);
      }
    };
    run_broken(
        x, [&] { return multiply_with(accumulator, x); }, provoke);
    return;
  }
  fault_needs(false, "sums that leave the accumulator's range, by an amount that is not zero in the ring");
}

lab::Fault accumulator_fault(std::string name, LossyAccumulator (*make)(const Ring&, const Integer&),
                             const std::vector<Integer>& counts) {
  return {std::move(name), [make, counts](Instance& x, Random& random, const Options&) {
            std::vector<LossyAccumulator> accumulators;
            accumulators.reserve(counts.size());
            for (const Integer& count : counts) accumulators.push_back(make(x.ring, count));
            overflow_first_of(accumulators, x, random);
          }};
}

void double_rounding(Instance& x, Random& random, const Options& /*options*/) {
  overflow_first_of({rounding()}, x, random);
}

}  // namespace

std::vector<lab::Fault> multiplier_faults() {
  const Integer one = 1;
  const std::vector<Integer> words{one << 64U, one << 32U, one << 16U, one << 8U};
  const std::vector<Integer> primes{(one << 61U) - 1, (one << 31U) - 1, 65521, 251};
  return {wrong_factor_fault("wrong-a", true),
          wrong_factor_fault("wrong-b", false),
          {"flipped-bit", flipped_bit},
          accumulator_fault("wrapped-accumulator", wrapping, words),
          accumulator_fault("saturated-accumulator", saturating, words),
          accumulator_fault("prime-multiple", wrapping, primes),
          {"double-rounding", double_rounding},
          {"missed-tile", missed_tile},
          {"dropped-term", dropped_term},
          {"transposed", transposed_result}};
}

}  // namespace freivalds::detail

// Stacks against the oracle, which multiplies out every place: generated identities first, then the boundaries.
#include <gmock/gmock.h>

#include <array>
#include <deque>
#include <memory>
#include <numeric>
#include <optional>
#include <vector>

#include "freivalds/freivalds.hpp"
#include "freivalds/lab/random.hpp"
#include "property.hpp"
#include "verify/identities/oracle.hpp"

namespace freivalds::testing {
namespace {

using Sizes = std::vector<std::size_t>;

/// Every place of a stack of that shape, in order.
std::vector<Sizes> places_of(const Sizes& shape) {
  std::vector<Sizes> places{{}};
  for (const std::size_t size : shape) {
    std::vector<Sizes> longer;
    for (const Sizes& place : places) {
      for (std::size_t index = 0; index < size; ++index) longer.emplace_back(place).push_back(index);
    }
    places = longer;
  }
  return places;
}

/// An array whose last two axes are the rows and the columns. It is the test's own idea of a stack.
struct StridedArray {
  Sizes sizes;
  std::vector<std::ptrdiff_t> strides;
  std::ptrdiff_t origin = 0;
  std::vector<Rational> memory;

  /// The axes lie in memory in order, or shuffled, reversed and padded. With `may_repeat`, some have stride zero.
  StridedArray(Sizes shape, bool may_repeat, lab::Random& random)
      : sizes(std::move(shape)), strides(sizes.size()) {
    const bool is_plain = random.below(2) == 0;
    Sizes order = random.distinct(sizes.size(), sizes.size());
    if (is_plain) std::iota(order.rbegin(), order.rend(), 0);
    std::ptrdiff_t extent = 1;
    for (const std::size_t axis : order) {
      if (may_repeat && axis + 2 < sizes.size() && random.below(6) == 0) continue;
      const auto size = static_cast<std::ptrdiff_t>(std::max<std::size_t>(sizes[axis], 1));
      const bool is_reversed = !is_plain && random.below(3) == 0;
      strides[axis] = is_reversed ? -extent : extent;
      if (is_reversed) origin += (size - 1) * extent;
      extent = extent * size + (!is_plain && random.below(3) == 0 ? 1 : 0);
    }
    memory.resize(static_cast<std::size_t>(extent), 1);
  }

  [[nodiscard]] std::size_t rows() const { return sizes[sizes.size() - 2]; }
  [[nodiscard]] std::size_t columns() const { return sizes.back(); }

  /// The place is one of the whole identity.
  Rational& at(Sizes place, std::size_t row, std::size_t column) {
    place.insert(place.end(), {row, column});
    std::ptrdiff_t offset = origin;
    for (std::size_t axis = 0; axis < sizes.size(); ++axis) {
      const std::size_t index = place[place.size() - sizes.size() + axis] % sizes[axis];
      offset += static_cast<std::ptrdiff_t>(index) * strides[axis];
    }
    return memory[static_cast<std::size_t>(offset)];
  }

  /// As the first of some types that can hold the entries.
  [[nodiscard]] Expression stored(lab::Random& random) const {
    const auto fits = [&](unsigned bits) {
      return random.below(4) != 0 && std::ranges::all_of(memory, [&](const Rational& entry) {
               return denominator(entry) == 1 && (abs(numerator(entry)) >> bits) == 0;
             });
    };
    if (fits(7)) return Stack{as<std::int8_t>(false), axes()};
    if (fits(31)) return Stack{as<std::int32_t>(false), axes()};
    if (fits(63)) return Stack{as<std::int64_t>(false), axes()};
    if (fits(1000)) return Stack{as<Integer>(false), axes()};
    if (strides.back() == 1 && std::cmp_greater_equal(strides[sizes.size() - 2], columns())) {
      const auto pitch = static_cast<std::size_t>(strides[sizes.size() - 2]);
      return Stack{RationalView::row_major(memory.data() + origin, rows(), columns(), pitch), axes()};
    }
    return Stack{RationalView{{as<Integer>(false), as<Integer>(true)}}, axes()};
  }

 private:
  [[nodiscard]] std::vector<StackAxis> axes() const {
    std::vector<StackAxis> all;
    for (std::size_t axis = 0; axis + 2 < sizes.size(); ++axis) all.push_back({sizes[axis], strides[axis]});
    return all;
  }

  template <class T>
  [[nodiscard]] Matrix as(bool denominators) const {
    const auto copy = std::make_shared<std::vector<T>>();
    for (const Rational& entry : memory)
      copy->push_back(static_cast<T>(denominators ? denominator(entry) : numerator(entry)));
    return {MatrixView::strided(copy->data() + origin, rows(), columns(), strides[sizes.size() - 2],
                                strides.back()),
            copy};
  }
};

/// One generated claim: a tree of stacks, and on the right the stack of its values, perhaps with a fault.
class StackCase {
 public:
  /// An empty ring stands for Q.
  StackCase(std::optional<Ring> ring, std::uint64_t seed) : ring_(std::move(ring)), random_(Seed{seed}) {}

  void check() {
    shape_ = pick<Sizes>({{1}, {2}, {5}, {23}, {3, 2}, {2, 1, 4}, {2, 3, 2}, {9, 1}});
    bits_ = pick({2U, 6U, 6U, 20U, 30U, 62U, 100U});
    const std::size_t rows = length();
    const std::size_t columns = length();
    Tree left = random_.below(2) == 0 ? product(rows, columns, 1) : tree(rows, columns, 2);
    Sizes whole = shape_;
    whole.insert(whole.end(), {rows, columns});
    StridedArray& right = arrays_.emplace_back(whole, false, random_);
    for (const Sizes& place : places_of(shape_)) {
      const Grid value = value_at(left, place);
      for (std::size_t i = 0; i < value.entries.size(); ++i)
        right.at(place, i / columns, i % columns) = value.entries[i];
    }
    Tree claimed{.symbol = 'M', .exponent = arrays_.size() - 1};
    expect_true_verdict(left, claimed);
    StridedArray& wrong = random_.below(2) == 0 ? right : arrays_[random_.below(arrays_.size())];
    wrong.memory[random_.below(wrong.memory.size())] += pick<Rational>({1, -1, Rational{Integer{1} << 64}});
    random_.below(3) == 0 ? expect_true_verdict(claimed, left) : expect_true_verdict(left, claimed);
  }

 private:
  template <class T>
  T pick(std::initializer_list<T> choices) {
    return choices.begin()[random_.below(choices.size())];
  }

  std::size_t length() { return pick<std::size_t>({0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 8, 8, 13}); }

  Tree product(std::size_t rows, std::size_t columns, int depth) {
    const std::size_t inner = length();
    return {.symbol = '*', .parts = {tree(rows, inner, depth - 1), tree(inner, columns, depth - 1)}};
  }

  /// The `exponent` of a leaf M is the number of its array.
  Tree tree(std::size_t rows, std::size_t columns, int depth) {
    const char symbol = depth == 0 ? 'M' : pick({'M', '*', '*', '*', '+', 'J', 's', '\'', '^'});
    if (symbol == '*' || (symbol == '^' && rows != columns)) return product(rows, columns, depth);
    if (symbol == '\'') return {.symbol = symbol, .parts = {tree(columns, rows, depth - 1)}};
    if (symbol != 'M') {
      Tree whole{.symbol = symbol == 'J' ? '+' : symbol,
                 .parts = {tree(rows, columns, depth - 1)},
                 .scalar = number(),
                 .exponent = random_.below(4)};
      if (symbol == '+') whole.parts.push_back(tree(rows, columns, depth - 1));
      if (symbol == 'J') whole.parts.push_back({'J', Grid::of(rows, columns, [](auto, auto) { return 1; })});
      return whole;
    }
    const std::size_t dropped = random_.below(2) == 0 ? 0 : random_.below(shape_.size() + 1);
    Sizes sizes(shape_.begin() + static_cast<std::ptrdiff_t>(dropped), shape_.end());
    for (std::size_t& size : sizes) size = random_.below(5) == 0 ? 1 : size;
    sizes.insert(sizes.end(), {rows, columns});
    for (Rational& entry : arrays_.emplace_back(sizes, true, random_).memory) entry = number();
    return {.symbol = 'M', .exponent = arrays_.size() - 1};
  }

  /// Most are tiny, so that the first matrix of a stack says little about the sizes in the others.
  Rational number() {
    if (random_.below(4) != 0) return static_cast<int>(random_.below(3)) - 1;
    const Rational whole{random_.below(Integer{Integer{2} << bits_}) - (Integer{1} << bits_)};
    return ring_ || bits_ == 20 ? whole : Rational{whole / (1 + random_.below(9))};
  }

  Grid value_at(Tree& tree, const Sizes& place) {
    load(tree, place);
    Grid value = tree.value();
    if (!ring_) return value;
    for (Rational& entry : value.entries) entry = ring_->reduce(numerator(entry));
    return value;
  }

  void load(Tree& tree, const Sizes& place) {
    for (Tree& part : tree.parts) load(part, place);
    if (tree.symbol != 'M') return;
    StridedArray& array = arrays_[tree.exponent];
    tree.leaf =
        Grid::of(array.rows(), array.columns(), [&](auto i, auto j) { return array.at(place, i, j); });
  }

  Expression expression(const Tree& tree) {
    if (tree.symbol == 'M') return arrays_[tree.exponent].stored(random_);
    if (tree.symbol == 'J') return Expression::ones();
    const Expression x = expression(tree.parts[0]);
    if (tree.symbol == '*') return x * expression(tree.parts[1]);
    if (tree.symbol == '+') return x + expression(tree.parts[1]);
    if (tree.symbol == 's') return tree.scalar * x;
    return tree.symbol == '^' ? power(x, tree.exponent) : transposed(x);
  }

  /// The witness must be a wrong entry of the first wrong place.
  void expect_true_verdict(Tree& left, Tree& right) {
    const std::vector<Sizes> places = places_of(shape_);
    const auto wrong = std::ranges::find_if(places, [&](const Sizes& place) {
      return value_at(left, place).entries != value_at(right, place).entries;
    });
    RC_LOG() << left << " = " << right << " in a stack of " << rc::toString(shape_) << '\n';
    const Identity identity = expression(left) == expression(right);
    for (const Scheme scheme : {Scheme::automatic, pick({Scheme::binary, Scheme::uniform, Scheme::powers})}) {
      if (scheme == Scheme::powers && ring_ && ring_->least_factor_bound() < 100) continue;
      const Options options{.scheme = scheme,
                            .seed = random_.seed(),
                            .isa = usable_isas()[random_.below(usable_isas().size())]};
      const Verdict verdict =
          ring_ ? verify(*ring_, identity, options) : verify(Rationals{}, identity, options);
      RC_ASSERT(verdict.equal() == (wrong == places.end()));
      RC_ASSERT(verdict.batch() == (verdict ? Sizes{} : *wrong));
      RC_ASSERT(verdict.log2_error_bound().value_or(-64) <= -64);
      if (verdict) continue;
      const auto [row, column, expected, found] = verdict.rational_witness();
      RC_ASSERT_FALSE(expected == found);
      RC_ASSERT(expected.str() == value_at(left, *wrong)(row, column).str());
      RC_ASSERT(found.str() == value_at(right, *wrong)(row, column).str());
    }
  }

  std::optional<Ring> ring_;
  lab::Random random_;
  Sizes shape_;
  unsigned bits_ = 0;
  std::deque<StridedArray> arrays_;
};

TEST(Stacks, AgreeWithTheOracleAtEveryPlace) {
  const auto modulo = [](unsigned bits, int offset) {
    return IntegersMod{Integer{(Integer{1} << bits) + offset}};
  };
  const std::vector<std::optional<Ring>> rings{std::nullopt,  Integers{},      modulo(1, 0),
                                               modulo(8, -5), modulo(16, -15), modulo(61, -1),
                                               modulo(64, 0), modulo(127, -1)};
  for (const std::optional<Ring>& ring : rings) {
    const auto seeds =
        rc::gen::noShrink(rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint64_t>()));
    check_property(
        ring && !ring->is_integers() ? 30 : 80, [&] { StackCase{ring, *seeds}.check(); },
        ring ? ring->name() : "Q");
  }
}

/// Matrices of size x size that follow each other in memory.
template <class T>
Stack<MatrixView> stack_of(const std::vector<T>& entries, const Sizes& shape, std::size_t size = 1) {
  Stack<MatrixView> stack{MatrixView::row_major(entries.data(), size, size),
                          std::vector<StackAxis>(shape.size())};
  std::size_t stride = size * size;
  for (std::size_t axis = shape.size(); axis-- != 0; stride *= shape[axis])
    stack.axes[axis] = {shape[axis], static_cast<std::ptrdiff_t>(stride)};
  return stack;
}

auto is_refused_with(const std::string& cause) {
  return ::testing::ThrowsMessage<std::invalid_argument>(::testing::HasSubstr(cause));
}

TEST(Stacks, ThatDoNotBroadcastAreRefused) {
  const std::vector<int> ones(24, 1);
  const auto claim = [&](const Sizes& a, const Sizes& b, const Sizes& c) {
    return [=, &ones] { return verify(Integers{}, stack_of(ones, a), stack_of(ones, b), stack_of(ones, c)); };
  };
  EXPECT_THAT(claim({2}, {7}, {2}),
              is_refused_with("do not broadcast: A is a stack of 2 matrices and B is a stack of 7 matrices"));
  EXPECT_THAT(claim({2, 1}, {3}, {3, 3}),
              is_refused_with("A is a stack of 2 x 1 matrices and C is a stack of 3 x 3"));
  EXPECT_THAT(claim({0}, {2}, {2}), is_refused_with("broadcast"));
  EXPECT_THAT(claim({1}, {}, {0}), is_refused_with("is not broadcast to an empty stack"));
  EXPECT_TRUE(claim({2, 1}, {3}, {2, 3})().equal());
  EXPECT_TRUE(claim({2, 1}, {3}, {})().equal());
}

// The stack has several groups of places, and enough work for threads. Its rows of 50 places have gaps between them.
TEST(Stacks, NameTheFirstOfTwoErrorsThatWouldCancel) {
  constexpr std::size_t places = 2000;
  const std::vector<int> ones(4 * places, 1);
  const Stack gapped{MatrixView::row_major(ones.data(), 2, 2), {{40, 8}, {50, 4}}};
  for (const Ring& ring : {Ring{}, Ring{PrimeField<2>{}}, Ring{PrimeField<2147483647>{}}}) {
    for (const std::size_t wrong : {0U, 49U, 50U, 454U, 455U, 999U, 1000U, 1998U}) {
      std::vector<int> twos(4 * places, 2);
      ++twos[4 * wrong + 2];
      --twos[4 * (wrong % 2 == 0 ? wrong + 1 : places - 1) + 2];
      for (const unsigned threads : {1U, 3U}) {
        const Verdict verdict =
            verify(ring, wrong % 3 == 0 ? gapped : stack_of(ones, {40, 50}, 2), stack_of(ones, {40, 50}, 2),
                   stack_of(twos, {40, 50}, 2), {.seed = Seed{wrong}, .threads = threads});
        EXPECT_EQ(verdict.batch(), (Sizes{wrong / 50, wrong % 50})) << ring.name();
        EXPECT_EQ(verdict.witness(), (Witness{1, 0, ring.reduce(2), ring.reduce(3)}));
      }
    }
  }
}

// Each entry of u^T A and of B r fits 64 bits, and their dot product does not fit 128.
TEST(Stacks, AddUpLongDotProductsExactly) {
  const std::int64_t entry = (std::int64_t{1} << 40U) - 1;
  const std::vector<Integer> sums(2, Integer{entry} * entry * 256);
  const Stack a{MatrixView::strided(&entry, 1, 256, 0, 0), {{2, 0}}};
  EXPECT_TRUE(verify(Integers{}, a, a.first.transposed(), stack_of(sums, {2}), {.seed = Seed{1}}).equal());
}

TEST(Stacks, ShareAVastSparseFactor) {
  SparseBuilder corner;
  corner.add(0, 999'999'999, 7);
  const Matrix wide = std::move(corner).finish(1, 1'000'000'000);
  const std::vector<int> factors{0, 0, 3};
  const Verdict verdict = verify(Integers{}, stack_of(factors, {3}) * wide == Expression::zero());
  EXPECT_EQ(verdict.batch(), Sizes{2});
  EXPECT_EQ(verdict.witness(), (Witness{0, 999'999'999, 21, 0}));
}

TEST(Stacks, ThatAreEmptyAreCertainlyRightAndAreNotRead) {
  const Stack<MatrixView> none = stack_of(std::vector<int>(4), {3, 0}, 2);
  const DenseMatrix<int> b{{1, 2}, {3, 4}};
  for (const Verdict& verdict : {verify(Integers{}, none, b, none),
                                 verify(Rationals{}, Rational{1, 2} * none * b == Expression::identity())}) {
    EXPECT_TRUE(verdict.equal());
    EXPECT_EQ(verdict.log2_error_bound(), std::nullopt);
  }
}

TEST(Stacks, MustBeOneArrayOfACountableSize) {
  const Matrix unit = Matrix::identity(2);
  EXPECT_THAT([&] { return Expression(Stack{unit, {{2, 4}}}, "S"); }, is_refused_with("S is sparse"));
  EXPECT_TRUE(verify(Integers{}, Stack{unit, {{2, 0}, {1, 4}}}, unit, unit).equal());
  const Stack vast{unit, {{SIZE_MAX, 0}, {2, 0}}};
  EXPECT_THAT([&] { return verify(Integers{}, vast, unit, unit); }, is_refused_with("past the limit"));
}

TEST(Stacks, OfBitsMoveByWholeWords) {
  const std::vector<std::uint64_t> swaps{1, 2, 2, 1, 3, 1};
  const MatrixView first = MatrixView::bits(swaps.data(), 2, 2);
  for (const Ring& ring : {Ring{}, Ring{PrimeField<2>{}}}) {
    const auto squares_are_one = [&](StackAxis axis) {
      return verify(ring, power(Stack{first, {axis}}, 2) == Expression::identity(), {.seed = Seed{1}});
    };
    EXPECT_TRUE(squares_are_one({2, 128}).equal());
    EXPECT_EQ(squares_are_one({3, 128}).batch(), Sizes{2});
    EXPECT_THAT([&] { return squares_are_one({2, 2}); }, is_refused_with("multiples of 64"));
  }
}

TEST(Stacks, HoldFractionsOrLongIntegersThoughTheirFirstMatrixDoesNot) {
  const std::vector<Rational> halves{1, Rational{1, 2}};
  const Stack fractions{RationalView::row_major(halves.data(), 1, 1), {{2, 1}}};
  EXPECT_THAT([&] { return verify(Integers{}, fractions, fractions, fractions); },
              is_refused_with("A holds fractions"));
  EXPECT_EQ(verify(Rationals{}, fractions, fractions, fractions).batch(), Sizes{1});
  // In 128 bits, the cube of 2^43 would be zero.
  const std::vector<std::int64_t> roots{0, std::int64_t{1} << 43U};
  EXPECT_EQ(verify(Integers{}, power(stack_of(roots, {2}), 3) == Expression::zero()).batch(), Sizes{1});
}

}  // namespace
}  // namespace freivalds::testing

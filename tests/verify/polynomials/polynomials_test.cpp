// Polynomial rings and extension fields: generated claims against the oracle, forged rounds, and the boundaries.
#include <gmock/gmock.h>

#include <set>
#include <sstream>

#include "challenge/specification.hpp"
#include "freivalds/io/syntax/ring.hpp"
#include "property.hpp"
#include "verify/polynomials/oracle.hpp"

namespace freivalds::testing {
namespace {

PolynomialOracle oracle_of(const std::string& name) {
  return {std::get<Polynomials>(detail::parse_any_ring(name))};
}

/// A monic divisor without zeros, which is too long for long division.
std::string dense_divisor(int degree) {
  std::string text = "[x]/(x^" + std::to_string(degree);
  for (int i = 0; i < degree; ++i)
    text += (i % 3 == 0 ? "-" : "+") + std::to_string(1 + i * i % 5) + "*x^" + std::to_string(i);
  return text + ")";
}

struct TestedRing {
  std::string name;
  /// Of an entry, and the longest side of a matrix.
  std::size_t length;
  std::size_t side;
};

const std::vector<TestedRing>& tested_rings() {
  static const std::vector<TestedRing> all{{"GF(2^8,0x11d)", 8, 80},
                                           {"GF(2^1,x+1)", 1, 80},
                                           {"GF(2^5,0x25)", 5, 40},
                                           {"GF(2^16,0x1100b)", 16, 30},
                                           {"GF(2^64,x^64+x^4+x^3+x+1)", 64, 5},
                                           {"GF(2^65,x^65+x^18+1)", 65, 4},
                                           {"GF(2^128,x^128+x^7+x^2+x+1)", 128, 3},
                                           {"GF(2^131,x^131+x^8+x^3+x^2+1)", 131, 2},
                                           {"GF(3^5,x^5+2*x+1)", 5, 20},
                                           {"GF(goldilocks^2,x^2-7)", 2, 20},
                                           {"GF((2^127-1)^2,x^2+1)", 2, 12},
                                           {"GF(babybear)[x]/(x^4-11)", 4, 40},
                                           {"Z/3329[x]/(x^16+1)", 19, 20},
                                           {"Z/2^64[x]/(x^2)", 2, 12},
                                           {"Z/6[x]/(x^2-x)", 3, 12},
                                           {"Z/2^70[x]/(x^3-1)", 3, 6},
                                           {"Z[i]/(i^2+1)", 2, 40},
                                           {"GF(2)[x]", 3, 12},
                                           {"Z[x]", 8, 12},
                                           {"Z[x]", 70, 2},
                                           {"GF(65537)" + dense_divisor(70), 150, 2},
                                           {"Z" + dense_divisor(66), 66, 2}};
  return all;
}

PolynomialTable transposed_table(const PolynomialTable& x) {
  PolynomialTable turned{x.columns, x.rows};
  for (std::size_t i = 0; i < x.entries.size(); ++i) turned.at(i % x.columns, i / x.columns) = x.entries[i];
  return turned;
}

/// 1, a zero divisor at the top, or x^2 - x, which is zero at every point of GF(2).
Coefficients hard_error(const PolynomialOracle& oracle, std::size_t length, lab::Random& random) {
  Coefficients top(length);
  top.back() = std::max<Integer>(oracle.ring.coefficients().modulus() / 2, 1);
  const Coefficients error =
      oracle.reduced(std::array{Coefficients{1}, top, Coefficients{0, -1, 1}}.at(random.below(3)));
  return error.empty() ? Coefficients{1} : error;
}

/// A B = C, or A B' V - A B' V + A (B' V) - W = C, where A and C may be stacks and the others are not.
void check_generated_claim(const TestedRing& tested, const PolynomialOracle& oracle, lab::Random& random) {
  const auto side = [&] {
    return 1 + random.below(random.below(3) == 0 ? tested.side : std::min<std::size_t>(tested.side, 4));
  };
  const auto draw = [&](std::size_t rows, std::size_t columns) {
    return oracle.random(rows, columns,
                         random.below(5) == 0 ? 1 + random.below(tested.length) : tested.length, random);
  };
  const bool is_chain = random.below(3) == 0;
  const std::size_t rows = side();
  const PolynomialTable b = draw(side(), side());
  const PolynomialTable v = draw(b.columns, std::min<std::size_t>(side(), 3));
  const PolynomialTable w = draw(rows, v.columns);
  std::vector<PolynomialTable> a;
  std::vector<PolynomialTable> right;
  for (std::size_t places = random.below(4) == 0 ? 2 : 1; a.size() < places;) {
    right.push_back(oracle.product(a.emplace_back(draw(rows, b.rows)), b));
    if (is_chain) right.back() = oracle.sum(oracle.product(right.back(), v), -1, w);
  }
  const auto judge = [&](const std::vector<PolynomialTable>& c, const Seed& seed) {
    Expression left = oracle.stored(a, random) * transposed(oracle.stored({transposed_table(b)}, random));
    if (is_chain) left = left * oracle.stored({v}, random) - oracle.stored({w}, random);
    return verify(oracle.ring, left == oracle.stored(c, random),
                  {.seed = seed, .isa = usable_isas()[random.below(usable_isas().size())]});
  };
  const Seed seed = random.seed();
  RC_ASSERT(judge(right, seed).log2_error_bound().value_or(0) <= -64);

  std::vector<PolynomialTable> wrong = right;
  const std::size_t place = random.below(a.size());
  PolynomialTable error{rows, right[0].columns};
  error.entries[random.below(error.entries.size())] = hard_error(oracle, tested.length, random);
  error.entries.back() = hard_error(oracle, tested.length, random);
  wrong[place] = oracle.sum(wrong[place], 1, error);
  const Verdict verdict = judge(wrong, seed);
  RC_ASSERT(!verdict.equal());
  const auto& [row, column, expected, found] = verdict.polynomial_witness();
  RC_ASSERT(verdict.batch() == std::vector(a.size() - 1, place));
  RC_ASSERT((expected == right[place].at(row, column) && found == wrong[place].at(row, column) &&
             expected != found));
  if (oracle.ring.has_codes())
    RC_ASSERT((verdict.witness() == Witness{row, column, oracle.code(expected), oracle.code(found)}));
  RC_ASSERT((judge(wrong, seed).polynomial_witness() == verdict.polynomial_witness()));
}

TEST(Polynomials, AgreeWithTheOracleInAnyStorage) {
  for (const TestedRing& tested : tested_rings()) {
    const PolynomialOracle oracle = oracle_of(tested.name);
    const auto property = [&] {
      lab::Random random{Seed::parse(
          std::to_string(*rc::gen::noShrink(rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>()))))};
      check_generated_claim(tested, oracle, random);
    };
    check_property(tested.length > 60 ? 6 : 25, property, tested.name.substr(0, 30));
  }
}

/// Long lines are taken in stretches, and many lines in tiles.
TEST(Polynomials, SeeTheLastEntryOfEveryLargeShape) {
  lab::Random random{Seed::parse("large")};
  using Shape = std::array<std::size_t, 3>;
  for (const auto& [name, shape] : {std::pair{"GF(2^8,0x11d)", Shape{2, 3, 4107}},
                                    {"GF(2^8,0x11d)", {2, 4107, 1}},
                                    {"GF(2^8,0x11d)", {1, 4107, 2}},
                                    {"GF(2^16,0x1100b)", {300, 2, 1}},
                                    {"GF(2^65,x^65+x^18+1)", {1, 1, 260}},
                                    {"GF(babybear)[x]/(x^4-11)", {1, 700, 2}}}) {
    const PolynomialOracle oracle = oracle_of(name);
    const PolynomialTable a = oracle.random(shape[0], shape[1], oracle.ring.divisor().size() - 1, random);
    const PolynomialTable b = oracle.random(shape[1], shape[2], oracle.ring.divisor().size() - 1, random);
    PolynomialTable c = oracle.product(a, b);
    const auto judge = [&] {
      return verify(oracle.ring,
                    oracle.stored({a}, random) * oracle.stored({b}, random) == oracle.stored({c}, random));
    };
    for (int storage = 0; storage < 3; ++storage) EXPECT_TRUE(judge()) << name;
    PolynomialOracle::add_product(c.entries.back(), {1}, {1});
    c.entries.back() = oracle.reduced(c.entries.back());
    EXPECT_EQ(judge().polynomial_witness().column, shape[2] - 1) << name;
  }
}

/// Finds combinations of unknowns, modulo a prime, from what each unknown does to the rounds.
class ResponseSolver {
 public:
  using Vector = std::vector<std::uint64_t>;

  ResponseSolver(std::vector<Vector> responses, std::uint64_t prime)
      : prime_(prime), equations_(responses[0].size()) {
    for (std::size_t i = 0; i < responses.size(); ++i) {
      responses[i].resize(equations_ + responses.size());
      responses[i][equations_ + i] = 1;
      eliminate(responses[i]);
      const auto pivot = static_cast<std::size_t>(std::ranges::find_if(responses[i], std::identity{}) -
                                                  responses[i].begin());
      if (pivot < equations_) rows_.emplace_back(pivot, responses[i]);
      if (pivot >= equations_) unseen_ = responses[i];
    }
  }

  /// A combination that is not zero, and that no equation sees.
  [[nodiscard]] Vector unseen() const {
    return {unseen_.begin() + static_cast<std::ptrdiff_t>(equations_), unseen_.end()};
  }
  /// One that only this equation sees.
  [[nodiscard]] Vector seen_by(std::size_t equation) const {
    Vector target(unseen_.size());
    target.at(equation) = 1;
    eliminate(target);
    const auto middle = target.begin() + static_cast<std::ptrdiff_t>(equations_);
    EXPECT_TRUE(std::none_of(target.begin(), middle, std::identity{})) << "the equations are dependent";
    return {middle, target.end()};
  }

 private:
  void eliminate(Vector& vector) const {
    for (const auto& [pivot, row] : rows_) {
      const std::uint64_t factor =
          (prime_ - vector[pivot]) * detail::power_mod(row[pivot], prime_ - 2, prime_) % prime_;
      for (std::size_t i = 0; factor != 0 && i < vector.size(); ++i)
        vector[i] = (vector[i] + factor * row[i]) % prime_;
    }
  }

  std::uint64_t prime_;
  std::size_t equations_;
  std::vector<std::pair<std::size_t, Vector>> rows_;
  Vector unseen_;
};

/// Claims that an error is zero. One that all the specified rounds miss must pass, and one that a single round sees
/// must not. make(combination) is the error, and `stride` equations belong to each round.
void expect_exactly_these_rounds(const PolynomialOracle& oracle, const ResponseSolver& solver,
                                 const auto& make, const Options& options, std::size_t rounds,
                                 std::size_t stride, double bound) {
  lab::Random random{Seed::parse("storage")};
  const auto judge = [&](const ResponseSolver::Vector& combination) {
    return verify(oracle.ring, oracle.stored({make(combination)}, random) == Expression::zero(), options);
  };
  const Verdict fooled = judge(solver.unseen());
  ASSERT_TRUE(fooled);
  EXPECT_EQ(fooled.rounds(), rounds);
  EXPECT_GE(fooled.log2_error_bound().value(), bound);
  EXPECT_LE(fooled.log2_error_bound().value(), bound + 1e-6);
  for (const std::size_t round :
       std::set<std::size_t>{0, 1 % rounds, rounds / 2, 63 % rounds, 64 % rounds, rounds - 1})
    EXPECT_FALSE(judge(solver.seen_by(round * stride + round % stride))) << round;
}

TEST(ForgedPolynomials, MeetTwoSidedChallengesFromTheCoefficients) {
  struct Setting {
    std::string name;
    std::uint64_t prime;
    std::uint64_t set_size;
    std::size_t rounds;
    double miss;
  };
  for (const auto& [name, prime, set_size, rounds, miss] :
       {Setting{"GF(2)[x]", 2, 2, 155, 3.0 / 4},
        {"Z/2^70[x]/(x^3-1)", 2, 2, 155, 3.0 / 4},
        {"GF(3^5,x^5+2*x+1)", 3, 3, 76, 5.0 / 9},
        {"Z/3329[x]/(x^256+1)", 3329, 3329, 6, 6657.0 / 3329 / 3329},
        {"GF(babybear)[x]/(x^4-11)", 2013265921, 1 << 23, 3, 0x1p-22}}) {
    SCOPED_TRACE(name);
    const PolynomialOracle oracle = oracle_of(name);
    const Options options{.seed = Seed::parse("forged"), .find_witness = false};
    const std::size_t rows = 14;
    const std::size_t columns = 15;
    // The rounds are drawn one after another, as they are over Z.
    const auto drawn = specified::challenges({0, rows, columns, Scheme::automatic, set_size, true, rounds},
                                             options.seed->bytes());
    std::vector<ResponseSolver::Vector> responses(rows * columns);
    for (std::size_t i = 0; i < responses.size(); ++i) {
      for (const specified::Round& round : drawn.rounds)
        responses[i].push_back(
            static_cast<std::uint64_t>(Integer{round.left[i / columns] * round.right[i % columns] % prime}));
    }
    const Integer unit = oracle.ring.coefficients().modulus() / prime;
    const auto make = [&](const ResponseSolver::Vector& combination) {
      PolynomialTable error{rows, columns};
      for (std::size_t i = 0; i < combination.size(); ++i) error.entries[i] = {0, 0, unit * combination[i]};
      return error;
    };
    expect_exactly_these_rounds(oracle, {responses, prime}, make, options, rounds, 1,
                                static_cast<double>(rounds) * std::log2(miss));
  }
}

TEST(ForgedPolynomials, MeetChallengesFromAllOfABinaryField) {
  for (const std::string name : {"GF(2^8,0x11d)", "GF(2^5,0x25)", "GF(2^65,x^65+x^18+1)"}) {
    SCOPED_TRACE(name);
    const PolynomialOracle oracle = oracle_of(name);
    const Options options{.error_bits = 100, .seed = Seed::parse("forged")};
    const std::size_t k = oracle.ring.divisor().size() - 1;
    const std::size_t rounds = (100 + k - 1) / k;
    const std::size_t length = rounds + 2;
    const std::size_t lanes = (k <= 64 ? 64 : 128) / k;
    const auto bits =
        specified::challenges({0, 1, length * rounds * k}, options.seed->bytes()).rounds[0].right;
    // Unknown j k + b is x^b at place j, and equation t k + c is coefficient c in round t.
    std::vector<ResponseSolver::Vector> responses(length * k);
    for (std::size_t i = 0; i < responses.size() * rounds; ++i) {
      const std::size_t unknown = i / rounds;
      const std::size_t earlier = i % rounds / lanes * lanes;
      const std::size_t draw =
          earlier * length + unknown / k * std::min(lanes, rounds - earlier) + i % rounds - earlier;
      Coefficients product(unknown % k);
      for (std::size_t c = 0; c < k; ++c) product.push_back(bits[draw * k + c]);
      (product = oracle.reduced(product)).resize(k);
      for (const Integer& bit : product) responses[unknown].push_back(static_cast<std::uint64_t>(bit));
    }
    for (const bool from_left : {false, true}) {
      const auto make = [&](const ResponseSolver::Vector& combination) {
        PolynomialTable error{length + (from_left ? 0 : 1), length};
        for (std::size_t i = 0; i < combination.size(); ++i)
          (from_left ? error.at(i / k, length - 1) : error.at(length, i / k)).emplace_back(combination[i]);
        return error;
      };
      expect_exactly_these_rounds(oracle, {responses, 2}, make, options, rounds, k,
                                  -static_cast<double>(std::min<std::size_t>(rounds * k, 128)));
    }
  }
}

auto refuses_with(const std::string& words) {
  return ::testing::ThrowsMessage<std::invalid_argument>(::testing::HasSubstr(words));
}

TEST(Polynomials, AreFieldsForAsManyDivisorsAsGaussCounted) {
  for (const auto& [prime, degree, count] :
       {std::array{2, 6, 9}, {2, 8, 30}, {3, 4, 18}, {5, 1, 5}, {5, 3, 40}}) {
    const int order = static_cast<int>(std::pow(prime, degree));
    int fields = 0;
    for (int code = order; code < 2 * order; ++code) {
      try {
        fields += oracle_of("GF(" + std::to_string(order) + "," + std::to_string(code) + ")").ring.has_codes()
                      ? 1
                      : 0;
      } catch (const std::invalid_argument& error) {
        EXPECT_THAT(error.what(), ::testing::HasSubstr("not irreducible"));
      }
    }
    EXPECT_EQ(fields, count) << order;
  }
}

TEST(Polynomials, HaveOneNameForEverySpelling) {
  for (const auto& [spelt, name] : {std::pair{"GF(256, x^8 + x^4 + x^3 + x^2 + 1)", "GF(2^8,0x11d)"},
                                    {"GF(3^5,250)", "GF(3^5,x^5+2*x+1)"},
                                    {"GF(3^2,t**2-2)", "GF(3^2,x^2+1)"},
                                    {"(Z/4)[y]/(5y^2 - 1)", "Z/4[y]/(y^2-1)"},
                                    {"Z/7[x]", "GF(7)[x]"},
                                    {"Z[i]/(1+i^2)", "Z[i]/(i^2+1)"}}) {
    EXPECT_EQ(oracle_of(spelt).ring.name(), name);
  }
  for (const auto& [spelt, words] : {std::pair{"GF(2^8)", "0x11b) for AES"},
                                     {"GF(243)", "GF(3^5,f)"},
                                     {"GF(2^8,0x1d)", "degree 8"},
                                     {"GF(36,x^2+1)", "no power of a prime"},
                                     {"GF(2^1025,x^1025+x+1)", "limit"},
                                     {"Z[x]/(2*x+1)", "monic"},
                                     {"Z[x]/(1)", "degree from 1"},
                                     {"Z[x]/(0)", "degree from 1"},
                                     {"Z[x]/(x^1000000000+1)", "limit of degree"},
                                     {"Z[x]/(y+1)", "no polynomial in x"},
                                     {"Z[x,y]", "one variable"},
                                     {"Z[x]/(x^2 1)", "no polynomial"},
                                     {"Q[x]", "coefficients"},
                                     {"GF(4,7)[x]", "coefficients"}}) {
    const std::string text = spelt;
    EXPECT_THAT([&] { static_cast<void>(detail::parse_any_ring(text)); }, refuses_with(words)) << text;
  }
}

TEST(Polynomials, RefuseWhatTheyCannotJudge) {
  const DenseMatrix<int> one{{1}};
  const auto claim = [](const std::string& name, const Expression& x, Scheme scheme = Scheme::automatic) {
    return [=] { static_cast<void>(verify(oracle_of(name).ring, x == x, {.scheme = scheme})); };
  };
  EXPECT_THAT(claim("GF(2^5,0x25)", DenseMatrix<std::uint8_t>{{31, 32}}), refuses_with("holds 32"));
  EXPECT_THAT(claim("GF(2^8,0x11d)", DenseMatrix<std::int8_t>{{-1}}), refuses_with("holds -1"));
  EXPECT_THAT(claim("GF(3^2,10)", DenseMatrix<Integer>{{8, 9}}), refuses_with("holds 9"));
  EXPECT_THAT(claim("GF(2^8,0x11d)", 2 * Expression{one}), refuses_with("a code or a repeated sum"));
  EXPECT_THAT(claim("GF(7)[x]", one, Scheme::powers), refuses_with("powers scheme"));
  EXPECT_THAT(claim("GF(7)[x]", one, Scheme::uniform), refuses_with("uniform scheme"));
  EXPECT_THAT(claim("GF(2)[x]", one, Scheme::sign), refuses_with("even modulus"));
  EXPECT_THAT(claim("Z[x]", Stack{one.view(), {{max_degree + 2, 0}}}), refuses_with("limit of degree"));
  EXPECT_THAT(claim("Z[x]", power(Stack{one.view(), {{max_degree + 1, 0}}}, 9)),
              refuses_with("could have degree"));
  const Rational half{1, 2};
  EXPECT_THAT(claim("Z[x]", RationalView::row_major(&half, 1, 1)), refuses_with("fractions"));
}

TEST(Polynomials, TakeNamedSchemesEmptyShapesAndFreshSeeds) {
  const Polynomials aes = oracle_of("GF(2^8,0x11b)").ring;
  const DenseMatrix<std::uint8_t> x{{0x53}};
  const DenseMatrix<std::uint8_t> inverse{{0xca}};
  EXPECT_EQ(verify(aes, x, inverse, Matrix::identity(1), {.scheme = Scheme::binary}).rounds(), 64U);
  EXPECT_EQ(verify(aes, x, inverse, x, {.scheme = Scheme::binary}).witness(), (Witness{0, 0, 1, 0x53}));
  EXPECT_EQ(verify(aes, x, inverse, Matrix::identity(1), {.rounds = 3}).log2_error_bound(), -24);
  EXPECT_NE(verify(aes, x, x, x).seed().text(), verify(aes, x, x, x).seed().text());
  for (const Polynomials& ring : {aes, Polynomials{Integers{}}}) {
    EXPECT_FALSE(verify(ring, DenseMatrix<int>(1, 0), DenseMatrix<int>(0, 1), x));
    EXPECT_EQ(verify(ring, DenseMatrix<int>(0, 1), x, DenseMatrix<int>(0, 1)).log2_error_bound(),
              std::nullopt);
    EXPECT_TRUE(verify(ring, Expression::ones() * Expression{x} == x));
  }
  EXPECT_TRUE(verify(Polynomials{Integers{}}, Expression{Stack{x.view(), {{0, 1}}}} == Expression::zero()));
}

}  // namespace
}  // namespace freivalds::testing

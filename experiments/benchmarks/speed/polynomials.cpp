// The cases on extension fields and polynomial rings.
#include <fmt/format.h>

#include <random>
#include <stdexcept>

#include "freivalds/io/syntax/ring.hpp"
#include "speed/byte_rivals.hpp"
#include "speed/suite.hpp"

namespace freivalds::bench {
namespace {

using Rivals = std::vector<std::pair<std::string, std::function<bool()>>>;

/// A right product, whose A repeats four random rows and whose B four random columns. T holds a code or a coefficient.
template <class T>
struct PolynomialProduct {
  PolynomialProduct(const std::string& name, std::size_t n)
      : ring(std::get<Polynomials>(detail::parse_any_ring(name))) {
    for (const Integer& coefficient : ring.divisor()) divisor.emplace_back(coefficient.backend().data());
    std::mt19937_64 random;
    std::vector<PolynomialArray<mpz_class>> small{{4, n, divisor.size() - 1}, {n, 4, divisor.size() - 1}};
    for (auto& factor : small)
      std::ranges::generate(factor.all, [&] { return static_cast<unsigned>(random() % prime); });
    small.push_back(flint_polynomial_product(small[0], small[1], static_cast<unsigned>(prime), divisor));
    for (const auto& tile : small) {
      auto& matrix = matrices.emplace_back(PolynomialArray<T>{n, n, ring.has_codes() ? 1 : tile.length});
      for (std::size_t i = 0; i < n * n; ++i) {
        const mpz_class* const entry = tile.at(i / n % tile.rows, i % n % tile.columns);
        for (std::size_t power = 0; power < tile.length; ++power) {
          const auto coefficient = entry[power].get_ui() << (ring.has_codes() ? power : 0);
          matrix.at(0, i)[ring.has_codes() ? 0 : power] |= static_cast<T>(coefficient);
        }
      }
    }
  }

  [[nodiscard]] Stack<MatrixView> view(std::size_t which) const {
    const auto& [rows, columns, length, all] = matrices[which];
    const auto step = static_cast<std::ptrdiff_t>(length);
    return {MatrixView::strided(all.data(), rows, columns, static_cast<std::ptrdiff_t>(columns) * step, step),
            std::vector<StackAxis>(ring.has_codes() ? 0 : 1, {length, 1})};
  }

  /// The checks that make() returns. Each must first reject a C whose last entry is wrong.
  std::vector<Call> tested(const std::function<Rivals()>& make) {
    matrices[2].all.back() ^= 1U;
    for (const auto& [name, accepts] : make()) {
      if (accepts()) throw std::runtime_error(name + " accepted a wrong product");
    }
    matrices[2].all.back() ^= 1U;
    std::vector<Call> calls;
    for (const auto& [name, accepts] : make()) calls.push_back({name, accepts});
    return calls;
  }
  Call verifier(const Options& options) {
    const auto accepts = [=, this] { return verify(ring, view(0), view(1), view(2), options).equal(); };
    return tested(
        [&] { return Rivals{{fmt::format("{}, n = {}", ring.name(), matrices[0].rows), accepts}}; })[0];
  }

  /// Times our check, a plain read and the rivals together.
  void compare(Recorder& recorder, const std::function<Rivals()>& rivals) {
    std::vector<Words> memory;
    memory.reserve(matrices.size());
    for (const auto& matrix : matrices)
      memory.emplace_back(reinterpret_cast<const std::uint64_t*>(matrix.all.data()),
                          matrix.all.size() * sizeof(T) / 8);
    std::vector<Call> calls = tested(rivals);
    calls.insert(calls.begin(), {verifier(recorder.suite.options), plain_read(memory)});
    const std::vector<Timed> times = recorder.time(calls);
    recorder.slowdown(times[0], times[1]);
    for (const Timed& rival : std::span{times}.subspan(2)) recorder.speedup(times[0], rival);
  }

  Polynomials ring;
  std::uint64_t prime = ring.coefficients().modulus().template convert_to<std::uint64_t>();
  std::vector<mpz_class> divisor;
  std::vector<PolynomialArray<T>> matrices;
};

void time_byte_field(Recorder& recorder) {
  PolynomialProduct<std::uint8_t> product{recorder.workload.title, recorder.n};
  product.compare(recorder, [&] { return byte_rivals(std::span{product.matrices}.first<3>()); });
}

template <class T>
void time_quotient(Recorder& recorder) {
  PolynomialProduct<T> product{recorder.workload.title, recorder.n};
  product.compare(recorder, [&] {
    std::vector<PolynomialArray<std::uint32_t>> words;
    words.reserve(product.matrices.size());
    for (const auto& [rows, columns, length, all] : product.matrices)
      words.push_back({rows, columns, length, {all.begin(), all.end()}});
    const auto check = [&](bool multiplies_matrices) {
      return flint_polynomial_check(std::span{words}.first<3>(), product.prime, product.divisor,
                                    multiplies_matrices);
    };
    return Rivals{{"FLINT, nmod_mat_mul", check(true)}, {"FLINT, nmod_mat_mul_nmod_vec", check(false)}};
  });
}

/// At this n the products of polynomials are most of the work.
void time_tenfold_degree(Recorder& recorder) {
  const std::size_t n = recorder.suite.side(32);
  PolynomialProduct<std::uint16_t> low{"Z/3329[x]/(x^256+1)", n};
  PolynomialProduct<std::uint16_t> high{"Z/3329[x]/(x^2560+1)", n};
  const auto times =
      recorder.time({high.verifier(recorder.suite.options),
                     low.verifier(recorder.suite.options),
                     {"FLINT, one product of length 2560", flint_polynomial_multiplication(2560, 3329)},
                     {"one of length 256", flint_polynomial_multiplication(256, 3329)}});
  recorder.slowdown(times[0], times[1]);
  recorder.slowdown(times[2], times[3]);
}

}  // namespace

void add_polynomial_cases(Suite& suite) {
  const auto& [bytes, extension, lattice] = polynomial_workloads;
  suite.add("polynomials", bytes, "", time_byte_field);
  suite.add("polynomials", extension, "", time_quotient<std::uint32_t>);
  suite.add("polynomials", lattice, "", time_quotient<std::uint16_t>);
  suite.add("polynomials", lattice, "degree", time_tenfold_degree);
}

}  // namespace freivalds::bench

// The cases on floats, against a plain read and against OpenBLAS.
#include <cblas.h>

#include <algorithm>
#include <cmath>
#include <random>

#include "floats/narrowed.hpp"
#include "speed/suite.hpp"

namespace freivalds::bench {
namespace {

using experiments::narrowed;

/// y = x z, where x has `rows` rows and z has `columns` columns.
template <class T>
void blas_multiply(const T* x, const T* z, T* y, std::size_t rows, std::size_t inner, std::size_t columns) {
  const auto [m, k, n] =
      std::array{static_cast<int>(rows), static_cast<int>(inner), static_cast<int>(columns)};
  if constexpr (std::same_as<T, float>) {
    cblas_sgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, m, n, k, 1, x, k, z, n, 0, y, n);
  } else {
    cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, m, n, k, 1, x, k, z, n, 0, y, n);
  }
}

/// Normal factors of type T, and the product that OpenBLAS makes of them.
template <class T>
struct FloatProduct {
  using Wide = std::conditional_t<std::same_as<T, double>, double, float>;

  explicit FloatProduct(std::size_t side) : n(side) {
    std::mt19937_64 engine{1};  // NOLINT(cert-msc32-c,cert-msc51-cpp): the matrices are meant to repeat
    std::normal_distribution<double> normal;
    for (std::size_t i = 0; i < 3; ++i) {
      stored[i].resize(n * n);
      wide[i].resize(n * n);
      if (i == 2) multiply();
      for (std::size_t place = 0; place < n * n; ++place)
        stored[i][place] = narrowed<T>(i == 2 ? wide[i][place] : normal(engine));
      const FloatView entries = view(i);
      for (std::size_t place = 0; place < n * n; ++place)
        wide[i][place] = static_cast<Wide>(entries(place / n, place % n));
    }
  }

  [[nodiscard]] FloatView view(std::size_t i) const { return FloatView::row_major(stored[i].data(), n, n); }
  [[nodiscard]] Words words(std::size_t i) const {
    return {reinterpret_cast<const std::uint64_t*>(stored[i].data()), n * n * sizeof(T) / 8};
  }
  bool multiply() {
    blas_multiply(wide[0].data(), wide[1].data(), wide[2].data(), n, n, n);
    return true;
  }

  /// Like every timed check, it must first reject C with one entry changed.
  Call verifier(const std::string& name, const Floats& floats, const Options& options) {
    const auto run = [=, this] { return verify(floats, view(0), view(1), view(2), options).equal(); };
    const T right = std::exchange(stored[2].back(), narrowed<T>(10'000));
    if (run()) throw std::runtime_error(name + " accepted a wrong product");
    stored[2].back() = right;
    return {name, run};
  }

  /// The largest |A(Br) - Cr| of 16 rounds, summed in doubles by dgemm. It is no whole check: it does not scale the
  /// columns, bound its own rounding or recompute a row.
  [[nodiscard]] double blas_residual() const {
    constexpr std::size_t rounds = 16;
    constexpr std::size_t panel_rows = 8;
    std::vector<double> panel(panel_rows * n);
    const auto times = [&](const std::vector<T>& matrix, const std::vector<double>& vectors) {
      std::vector<double> out(n * rounds);
      if constexpr (std::same_as<T, double>)
        blas_multiply(matrix.data(), vectors.data(), out.data(), n, n, rounds);
      for (std::size_t row = 0; row < n && !std::same_as<T, double>; row += panel_rows) {
        std::copy_n(&matrix[row * n], panel.size(), panel.begin());
        blas_multiply(panel.data(), vectors.data(), &out[row * rounds], panel_rows, n, rounds);
      }
      return out;
    };
    std::minstd_rand engine{std::random_device{}()};
    std::vector<double> challenges(n * rounds);
    std::ranges::generate(challenges, [&] { return static_cast<double>(engine() % 16) * 2 - 15; });
    const std::vector<double> expected = times(stored[0], times(stored[1], challenges));
    const std::vector<double> found = times(stored[2], challenges);
    double largest = 0;
    for (std::size_t i = 0; i < found.size(); ++i)
      largest = std::max(largest, std::abs(expected[i] - found[i]));
    return largest;
  }

  std::size_t n;
  std::array<std::vector<T>, 3> stored;
  std::array<std::vector<Wide>, 3> wide;
};

template <class T>
void time_floats(Recorder& recorder) {
  openblas_set_num_threads(1);
  FloatProduct<T> product{recorder.n};
  const Options& options = recorder.suite.options;
  std::vector<Call> calls{product.verifier("verify", {}, options),
                          plain_read({product.words(0), product.words(1), product.words(2)})};
  if constexpr (std::floating_point<T>) {
    calls.push_back({"the rounds alone, on dgemm", [&] { return product.blas_residual() < 1; }});
    calls.push_back({sizeof(T) == 4 ? "sgemm" : "dgemm", [&] { return product.multiply(); }});
  }
  const std::vector<Timed> times = recorder.time(calls);
  recorder.slowdown(times[0], times[1]);
  for (const Timed& rival : std::span{times}.subspan(2)) recorder.speedup(times[0], rival);

  if constexpr (std::same_as<T, float>) {
    // Every entry meets this tolerance, but no round can show that.
    const Floats tight{
        .atol = 30 * verify(Floats{}, product.view(0), product.view(1), product.view(2)).typical_error()};
    if (verify(tight, product.view(0), product.view(1), product.view(2)).log2_error_bound())
      throw std::runtime_error("the tolerance did not force every row to be recomputed");
    FloatProduct<double> doubles{recorder.n};
    const auto whole =
        recorder.time({product.verifier("a tolerance that recomputes all of C", tight, options),
                       {"dgemm", [&] { return doubles.multiply(); }}});
    recorder.slowdown(whole[0], whole[1]);
  }
}

}  // namespace

void add_float_cases(Suite& suite) {
  const std::array cases{time_floats<double>, time_floats<float>, time_floats<Float16>,
                         time_floats<BFloat16>};
  for (std::size_t i = 0; i < cases.size(); ++i) suite.add("floats", float_workloads[i], "", cases[i]);
}

}  // namespace freivalds::bench

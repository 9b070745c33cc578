// The cases on arrays of Boost.Multiprecision's integers, where every entry has memory of its own.
#include <algorithm>
#include <numeric>
#include <random>

#include "freivalds/algebra/entries.hpp"
#include "peers/views.hpp"
#include "speed/suite.hpp"

namespace freivalds::bench {
namespace {

enum class Heap {
  in_order,
  /// The entries were allocated in a random order, as they lie after an elimination.
  scattered,
  /// Each entry has lost a random part of its length. No product holds then, so the claim is that A equals its copy.
  mixed_lengths,
};

template <class T>
DenseMatrix<T> array_of(const PackedMatrix& source, Heap heap) {
  std::mt19937_64 engine{1};  // NOLINT(cert-msc32-c,cert-msc51-cpp): the matrices are meant to repeat
  std::vector<std::size_t> places(source.rows() * source.columns());
  std::iota(places.begin(), places.end(), std::size_t{0});
  if (heap == Heap::scattered) std::ranges::shuffle(places, engine);
  DenseMatrix<T> array(source.rows(), source.columns());
  Integer value;
  T converted;
  for (const std::size_t place : places) {
    source.get(place / source.columns(), place % source.columns(), value.backend().data());
    if (heap == Heap::mixed_lengths) value >>= engine() % source.encoding().bits;
    const detail::IntegerView view = detail::integer_view(value);
    if constexpr (std::same_as<T, Integer>) {
      converted = value;
    } else {
      converted = 0;
      if (view.size != 0) import_bits(converted, view.limbs, view.limbs + view.size, 64, false);
      if (view.negative) converted = -converted;
    }
    array.data()[place] = converted;
  }
  return array;
}

/// Loads a word from every cache line of every entry.
template <class T>
std::uint64_t touch(const std::vector<DenseMatrix<T>>& arrays) {
  std::uint64_t sum = 0;
  for (const DenseMatrix<T>& array : arrays) {
    for (const T& entry : std::span{array.data(), array.rows() * array.columns()}) {
      const detail::IntegerView view = detail::integer_view(entry);
      for (std::size_t limb = 0; limb + 1 < view.size; limb += 8) sum += view.limbs[limb];
      if (view.size != 0) sum += view.limbs[view.size - 1];
    }
  }
  return sum;
}

template <class T>
void time_array(Recorder& recorder, const std::string& name, Heap heap) {
  const Product product = Product::low_rank(recorder.domain, recorder.n);
  std::vector<DenseMatrix<T>> arrays;
  for (const PackedMatrix* matrix : heap == Heap::mixed_lengths
                                        ? std::vector{&product.a, &product.a}
                                        : std::vector{&product.a, &product.b, &product.c})
    arrays.push_back(array_of<T>(*matrix, heap));
  std::vector<Matrix> packed(arrays.size());
  std::ranges::transform(arrays, packed.begin(),
                         [](const DenseMatrix<T>& array) { return Matrix::packed(array); });

  const Ring ring = ring_of(product.domain);
  const Options& options = recorder.suite.options;
  const auto check = [&](const std::string& title, const auto& x) -> Call {
    if (x.size() == 3) return verifier(title, ring, x[0], x[1], x[2], options);
    return {title, [&] { return verify(ring, Expression{x[0]} == x[1], options).equal(); }};
  };
  const std::vector<Timed> times = recorder.time(
      {check(name, arrays),
       check("a packed copy", packed),
       {"touching every cache line", [&, sum = touch(arrays)] { return touch(arrays) == sum; }}});
  recorder.slowdown(times[0], times[times[1].ms > times[2].ms ? 1 : 2]);
}

void time_against_peers(Recorder& recorder) {
  const Product product = Product::low_rank(recorder.domain, recorder.n);
  const auto copy = [](const PackedMatrix& matrix) { return array_of<Integer>(matrix, Heap::in_order); };
  const std::array arrays{copy(product.a), copy(product.b), copy(product.c)};
  std::vector<Call> calls = peer_checks(product);
  calls.push_back(verifier("verify on mpz_int", ring_of(product.domain), arrays[0], arrays[1], arrays[2],
                           recorder.suite.options));
  const std::vector<Timed> times = recorder.time(calls);
  recorder.speedup(times.back(), fastest(std::span{times}.first(times.size() - 1)));
}

}  // namespace

void add_big_integer_cases(Suite& suite, const Workload& workload) {
  if (workload.bits > 64) suite.add("mpz", workload, "", time_against_peers);
  if (workload.bits < 64 || workload.modulus != std::string_view{"0"}) return;
  const auto add = [&](const char* name, auto time, Heap heap) {
    suite.add("arrays", workload, name, [=](Recorder& recorder) { time(recorder, name, heap); });
  };
  add("mpz_int", time_array<Integer>, Heap::in_order);
  add("cpp_int", time_array<boost::multiprecision::cpp_int>, Heap::in_order);
  add("mpz_int, scattered", time_array<Integer>, Heap::scattered);
  add("mpz_int, of mixed lengths", time_array<Integer>, Heap::mixed_lengths);
}

}  // namespace freivalds::bench

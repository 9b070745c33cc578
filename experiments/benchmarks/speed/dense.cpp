// The cases on dense matrices.
#include <fmt/format.h>

#include <algorithm>

#include "freivalds/lab/text.hpp"
#include "freivalds/verify/key.hpp"
#include "peers/views.hpp"
#include "speed/suite.hpp"

namespace freivalds::bench {
namespace {

/// Our time, the read's, and then those of the other calls.
std::vector<Timed> time_with_read(const Recorder& recorder, const std::string& name, const Product& product,
                                  std::vector<Call> others) {
  others.insert(others.begin(), {verifier(name, product, recorder.suite.options),
                                 plain_read({product.a.words(), product.b.words(), product.c.words()})});
  return recorder.time(others);
}

void compare_with_read_and_checks(Recorder& recorder, const std::string& name, const Product& product) {
  std::vector<Call> checks = peer_checks(product);
  // A small factor takes over 40 rounds. A check that reads the matrices in each takes seconds, and loses.
  if (!recorder.workload.is_headline)
    std::erase_if(checks, [](const Call& check) { return !check.is_blocked; });
  const std::vector<Timed> times = time_with_read(recorder, name, product, checks);
  recorder.slowdown(times[0], times[1]);
  if (!checks.empty()) recorder.speedup(times[0], fastest(std::span{times}.subspan(2)));
}

lab::Row headline_row(const Recorder& recorder, const Timed& ours, const Timed& read,
                      std::vector<Timed> checks, const Timed& multiplication) {
  std::ranges::sort(checks, {}, &Timed::ms);
  const Timed& usual = *std::ranges::find(checks, false, &Timed::is_blocked);
  const Timed& blocked = *std::ranges::find(checks, true, &Timed::is_blocked);
  return {{"workload", recorder.workload.name},
          {"threads", 1},
          {"ours_ms", detail::decimal(ours.ms, 4)},
          {"read_ms", detail::decimal(read.ms, 4)},
          {"peer", usual.name},
          {"peer_check_ms", detail::decimal(usual.ms, 4)},
          {"peer_multiply_ms", detail::decimal(multiplication.ms, 4)},
          {"multiply_peer", multiplication.name},
          {"blocked_peer", blocked.name},
          {"blocked_check_ms", detail::decimal(blocked.ms, 4)},
          {"n", recorder.n},
          {"isa", name(recorder.suite.options.isa.value())},
          {"fastest_peer", checks[0].name},
          {"fastest_check_ms", detail::decimal(checks[0].ms, 4)},
          {"lead", detail::decimal(checks[0].ms / ours.ms, 4)}};
}

/// The measures `read`, `check` and `multiply` share one time of ours.
void time_headline(Recorder& recorder) {
  Suite& suite = recorder.suite;
  const bool multiplies = suite.measures.contains("multiply");
  Product product = multiplies ? Product::random_factors(recorder.domain, recorder.n)
                               : Product::low_rank(recorder.domain, recorder.n);
  std::vector<Timed> multiplications;
  if (multiplies) multiplications = time_multiplications(product, suite.budget_seconds());
  const std::vector<Timed> times =
      time_with_read(recorder, "verify", product,
                     suite.measures.contains("check") ? peer_checks(product) : std::vector<Call>{});
  const std::vector<Timed> checks(times.begin() + 2, times.end());

  recorder.slowdown(times[0], times[1]);
  recorder.measure = "check";
  for (const Timed& check : checks) recorder.speedup(times[0], check);
  recorder.measure = "multiply";
  for (const Timed& multiplication : multiplications) recorder.speedup(times[0], multiplication);
  if (multiplies && !checks.empty())
    suite.headlines.add(headline_row(recorder, times[0], times[1], checks, fastest(multiplications)));
}

/// The first of the sizes tried from which we stay ahead. The search ends once the lead is clear.
void find_crossover(Recorder& recorder) {
  constexpr double clear_lead = 3;
  const double budget_seconds = recorder.suite.budget_seconds() / 40;
  std::optional<std::tuple<Timed, Timed, std::size_t>> first_win;
  for (const std::size_t n : {1U,  2U,  3U,   4U,   6U,   8U,   12U,  16U,  24U,   32U,   48U,
                              64U, 96U, 128U, 192U, 256U, 384U, 512U, 768U, 1024U, 1536U, 2048U}) {
    Product product = Product::random_factors(recorder.domain, n);
    const Timed best = fastest(time_multiplications(product, budget_seconds));
    const Timed ours = timed({verifier("verify", product, recorder.suite.options)}, budget_seconds)[0];
    if (ours.ms >= best.ms) first_win.reset();
    if (ours.ms < best.ms && !first_win) first_win = {ours, best, n};
    if (clear_lead * ours.ms < best.ms) break;
  }
  if (!first_win)
    throw std::runtime_error(fmt::format("verifying {} never beat multiplying", recorder.workload.name));
  const auto& [ours, best, n] = *first_win;
  recorder.record(ours, best, "n", static_cast<double>(n));
}

/// Shows whether our speed, or a peer's, owes anything to a prime's form.
void time_other_prime(Recorder& recorder) {
  // It begins with the binary digits of the square root of 3, which have no pattern.
  mpz_class prime = sqrt(mpz_class{3} << (2 * recorder.domain.bits - 2));
  mpz_nextprime(prime.get_mpz_t(), prime.get_mpz_t());
  compare_with_read_and_checks(recorder, "p = " + prime.get_str(),
                               Product::low_rank(Domain::modulo(prime), recorder.n));
}

void time_threads(Recorder& recorder) {
  const Product product = Product::low_rank(recorder.domain, recorder.n);
  const auto times =
      recorder.time({verifier("two threads", product, {.threads = 2, .isa = recorder.suite.options.isa}),
                     verifier("one thread", product, recorder.suite.options)});
  recorder.speedup(times[0], times[1]);
}

void time_isa(Recorder& recorder, Isa isa) {
  const Product product = Product::low_rank(recorder.domain, recorder.n);
  const auto times = recorder.time({verifier(std::string{name(isa)}, product, {.threads = 1, .isa = isa}),
                                    verifier("scalar", product, {.threads = 1, .isa = Isa::scalar})});
  recorder.speedup(times[0], times[1]);
}

/// B^T A^T = C^T is a product of column-major matrices, in the same memory.
void time_layouts(Recorder& recorder) {
  const Product x = Product::low_rank(recorder.domain, recorder.n);
  const auto times =
      recorder.time({verifier("all column-major", ring_of(x.domain), view_of(x.b).transposed(),
                              view_of(x.a).transposed(), view_of(x.c).transposed(), recorder.suite.options),
                     verifier("row-major", x, recorder.suite.options)});
  recorder.slowdown(times[0], times[1]);
}

void time_binary(Recorder& recorder) {
  const Product product = Product::low_rank(recorder.domain, recorder.n);
  Options options = recorder.suite.options;
  options.scheme = Scheme::binary;
  const auto times = recorder.time(
      {verifier("binary", product, options), verifier("auto", product, recorder.suite.options)});
  recorder.slowdown(times[0], times[1]);
}

void time_identity(Recorder& recorder) {
  const Product x = Product::low_rank(recorder.domain, recorder.n);
  const Identity claim = view_of(x.a) * view_of(x.b) * view_of(x.a) == view_of(x.c) * view_of(x.a);
  const auto check = [&, ring = ring_of(x.domain)] {
    return verify(ring, claim, recorder.suite.options).equal();
  };
  const auto times = recorder.time({{"ABA = CA", check}, verifier("AB = C", x, recorder.suite.options)});
  recorder.slowdown(times[0], times[1]);
}

void time_small(Recorder& recorder) {
  const Product product = Product::low_rank(recorder.domain, 8);
  const Timed time =
      recorder.time({verifier("n = 8", product, {.seed = Seed{1}, .isa = recorder.suite.options.isa})})[0];
  recorder.record(time, {}, "microseconds", 1000 * time.ms);
}

void time_growth(Recorder& recorder) {
  const std::size_t side = recorder.n / 2;
  const Product base = Product::low_rank(recorder.domain, side);
  const Product grown = Product::low_rank(recorder.domain, side * 3162 / 1000);
  const auto at_its_size = [&](const Product& x) {
    return verifier(fmt::format("n = {}", x.a.rows()), x, recorder.suite.options);
  };
  const auto times = recorder.time({at_its_size(grown), at_its_size(base)});
  recorder.slowdown(times[0], times[1]);
}

void time_key(Recorder& recorder) {
  const Options& options = recorder.suite.options;
  const Product row = Product::low_rank(recorder.domain, {1, recorder.n, recorder.n});
  const auto make_key = [&, ring = ring_of(row.domain)] {
    return Key::for_b(ring, view_of(row.b), options).checks() == 0;
  };
  const auto one = recorder.time(
      {key_verifier(row, options), verifier("verify", row, options), {"making the key", make_key}});
  recorder.speedup(one[0], one[1]);
  recorder.slowdown(one[2], one[1]);

  const Product rows = Product::low_rank(recorder.domain, {recorder.suite.side(256), recorder.n, recorder.n});
  const auto many =
      recorder.time({key_verifier(rows, options), plain_read({rows.a.words(), rows.c.words()})});
  recorder.slowdown(many[0], {"A and C: " + many[1].name, many[1].ms});
}

}  // namespace

void add_dense_cases(Suite& suite, const Workload& workload) {
  const auto add_shape = [&](const char* measure, const std::string& name, ProductShape shape) {
    suite.add(measure, workload, name, [=](Recorder& recorder) {
      compare_with_read_and_checks(recorder, name, Product::low_rank(recorder.domain, shape));
    });
  };
  const std::string_view code = workload.name;
  const std::size_t side = suite.side(workload.n);
  if (code == "z64") return;
  if (!workload.is_headline) return add_shape("moduli", fmt::format("n = {}", side), {side, side, side});

  suite.add("read", workload, "", time_headline);
  suite.add("crossover", workload, "", find_crossover);
  suite.add("threads", workload, "", time_threads);
  suite.add("layouts", workload, "", time_layouts);
  for (const Isa isa : usable_isas()) {
    if (isa != Isa::scalar)
      suite.add("isas", workload, std::string{name(isa)},
                [=](Recorder& recorder) { time_isa(recorder, isa); });
  }
  if (code.starts_with("fp")) suite.add("primes", workload, "", time_other_prime);
  suite.add("small", workload, "", time_small);
  suite.add("growth", workload, "", time_growth);
  if (code == "fp31") suite.add("binary", workload, "", time_binary);
  if (code == "fp31") suite.add("identities", workload, "", time_identity);
  if (code == "int8") suite.add("key", workload, "", time_key);
  // The sizes between the powers of two would show a step, as where a vector's last lanes go unused.
  for (const std::size_t n : {4U,  6U,   8U,   12U,  16U,  17U,  24U,  32U,   33U,   48U,  64U,
                              65U, 100U, 128U, 200U, 256U, 400U, 512U, 1024U, 2048U, 4096U}) {
    if (n <= side && (code == "fp31" || code == "fp61"))
      add_shape("sizes", fmt::format("n = {}", n), {n, n, n});
  }
  const std::size_t length = suite.length(1'000'000);
  for (const auto& [m, k, n] :
       {ProductShape{length, 8, 8}, ProductShape{8, length, 8}, ProductShape{8, 8, length}}) {
    using detail::grouped;
    if (code == "fp31")
      add_shape("shapes", fmt::format("{} x {} x {}", grouped(m), grouped(k), grouped(n)), {m, k, n});
  }
}

}  // namespace freivalds::bench

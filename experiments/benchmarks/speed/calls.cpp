#include "speed/calls.hpp"

#include <algorithm>
#include <stdexcept>

#include "freivalds/algebra/matrix_builder.hpp"
#include "freivalds/lab/timer.hpp"
#include "freivalds/verify/key.hpp"
#include "peers/peer.hpp"
#include "peers/views.hpp"

namespace freivalds::bench {
namespace {

void require_rejection(const std::string& name, bool accepted) {
  if (accepted) throw std::runtime_error(name + " accepted a wrong product");
}

Matrix with_an_error(const MatrixView& matrix) {
  SparseBuilder error;
  error.add(matrix.rows() - 1, matrix.columns() - 1, 1);
  return std::move(error).finish_on(matrix);
}

double multiplication_ms(Peer& peer, double budget_seconds) {
  return 1000 * detail::time_in_turn({{[&] { peer.multiply(); }}}, budget_seconds)[0].median;
}

/// A large product takes a slow peer up to a minute, so a smaller one first weeds out those far behind.
std::vector<PeerMaker> contending_multipliers(const Domain& domain, std::size_t n) {
  std::vector<PeerMaker> makers = all_peers(domain, n);
  if (n < 4096 || makers.size() == 1) return makers;
  const Product trial = Product::random_factors(domain, n / 4);
  std::vector<double> times(makers.size());
  std::ranges::transform(makers, times.begin(), [&](const PeerMaker& maker) {
    return multiplication_ms(*maker.make(trial.a, trial.b), 0);
  });
  std::vector<PeerMaker> contenders;
  for (std::size_t i = 0; i < makers.size(); ++i) {
    if (times[i] <= 2 * std::ranges::min(times)) contenders.push_back(makers[i]);
  }
  return contenders;
}

}  // namespace

std::vector<Timed> timed(const std::vector<Call>& calls, double budget_seconds) {
  std::vector<detail::TimedWork> works(calls.size());
  for (std::size_t i = 0; i < calls.size(); ++i) {
    works[i].call = [&call = calls[i]] {
      if (!call.run()) throw std::runtime_error(call.name + " gave a wrong answer");
    };
  }
  std::vector<Timed> times;
  for (const detail::Timing& timing : detail::time_in_turn(works, budget_seconds))
    times.push_back({calls[times.size()].name, 1000 * timing.median, calls[times.size()].is_blocked});
  return times;
}

Timed fastest(std::span<const Timed> times) { return *std::ranges::min_element(times, {}, &Timed::ms); }

Call verifier(std::string name, const Ring& ring, const MatrixView& a, const MatrixView& b,
              const MatrixView& c, const Options& options) {
  Options without_witness = options;
  without_witness.find_witness = false;
  require_rejection(name, verify(ring, a, b, with_an_error(c), without_witness).equal());
  return {std::move(name), [=] { return verify(ring, a, b, c, options).equal(); }};
}

Call verifier(std::string name, const Product& product, const Options& options) {
  return verifier(std::move(name), ring_of(product.domain), view_of(product.a), view_of(product.b),
                  view_of(product.c), options);
}

Call key_verifier(const Product& product, const Options& options) {
  const std::string n = " x " + std::to_string(product.b.columns());
  const std::string name = "a key's check of " + std::to_string(product.a.rows()) + n + n;
  const Key key = Key::for_b(ring_of(product.domain), view_of(product.b), options);
  require_rejection(name, key.verify(view_of(product.a), with_an_error(view_of(product.c))).equal());
  return {name, [key, a = view_of(product.a), c = view_of(product.c)] { return key.verify(a, c).equal(); }};
}

std::vector<Call> peer_checks(const Product& product) {
  PackedMatrix wrong = product.c;
  wrong.flip_lowest_bit(wrong.rows() - 1, wrong.columns() - 1);
  std::vector<Call> calls;
  for (const PeerMaker& maker : all_peers(product.domain, std::max(product.b.rows(), product.b.columns()))) {
    if (!maker.has_checks) continue;
    const std::shared_ptr<Peer> peer = maker.make(product.a, product.b);
    peer->load_product(wrong);
    for (const PeerCheck& check : peer->checks()) {
      const std::string name = maker.name + ": " + check.name;
      require_rejection(name, check.accepts());
      calls.push_back({name, [peer, accepts = check.accepts] { return accepts(); }, check.is_blocked});
    }
    peer->load_product(product.c);
  }
  return calls;
}

Call plain_read(const std::vector<Words>& ranges) {
  std::uint64_t expected = 0;
  for (const Words words : ranges) {
    for (const std::uint64_t word : words) expected ^= word;
  }
  std::vector<Call> ways;
  for (const PlainRead& read : all_plain_reads()) {
    ways.push_back({read.name, [ranges, expected, fold = read.fold] {
                      std::uint64_t sum = 0;
                      for (const Words words : ranges) sum ^= fold(words);
                      return sum == expected;
                    }});
  }
  return *std::ranges::find(ways, fastest(timed(ways, 0)).name, &Call::name);
}

std::vector<Timed> time_multiplications(Product& product, double budget_seconds) {
  std::vector<Timed> times;
  for (const PeerMaker& maker : contending_multipliers(product.domain, product.a.rows())) {
    const std::unique_ptr<Peer> peer = maker.make(product.a, product.b);
    const double ms = multiplication_ms(*peer, budget_seconds);
    const PackedMatrix earlier = product.c;
    peer->store_product(product.c);
    if (!times.empty() && product.c != earlier)
      throw std::runtime_error(maker.name + " and " + times.front().name + " give different products");
    times.push_back({maker.name, ms});
  }
  return times;
}

}  // namespace freivalds::bench

// The calls that get timed: ours, the plain read and the peers'.
// Each refers to the matrices that it was made from, which must outlive it.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "freivalds/verify/verify.hpp"
#include "speed/plain_read.hpp"
#include "speed/product.hpp"

namespace freivalds::bench {

struct Call {
  std::string name;
  /// Does the work once, and says whether its answer was right.
  std::function<bool()> run;
  /// Whether it is a peer's check that puts all rounds into one pass.
  bool is_blocked = false;
};

struct Timed {
  std::string name;
  double ms = 0;
  bool is_blocked = false;
};

/// The median time of each call, by the lab's timer. Throws std::runtime_error if one answers wrongly.
std::vector<Timed> timed(const std::vector<Call>& calls, double budget_seconds);
/// Needs at least one.
Timed fastest(std::span<const Timed> times);

/// The whole call of verify(). Like the other checks here, it is first given C with one entry changed, and
/// throws std::runtime_error unless it rejects that.
Call verifier(std::string name, const Ring& ring, const MatrixView& a, const MatrixView& b,
              const MatrixView& c, const Options& options);
Call verifier(std::string name, const Product& product, const Options& options);
/// The same through a key for B, which is made beforehand.
Call key_verifier(const Product& product, const Options& options);
/// Every check of every peer.
std::vector<Call> peer_checks(const Product& product);

/// The fastest plain read of that memory, found by a trial.
Call plain_read(const std::vector<Words>& ranges);

/// Times each peer's multiplication, one peer at a time to save memory, and sets C to their product.
/// Throws std::runtime_error if they disagree.
std::vector<Timed> time_multiplications(Product& product, double budget_seconds);

}  // namespace freivalds::bench

// The things that get timed. An entrant refers to the product that it was made from.
#pragma once

#include <string>
#include <vector>

#include "freivalds/verify/verify.hpp"
#include "peers/peer.hpp"
#include "speed/product.hpp"
#include "speed/race.hpp"
#include "speed/results.hpp"

namespace freivalds::bench {

struct Views {
  MatrixView a, b, c;
};

Views views_of(const Product& product);

/// The whole call of verify(). Throws std::runtime_error unless it rejects C with one entry changed.
Entrant verifier(std::string name, const Domain& domain, const Views& views, const Options& options);
/// The same on copies of the entries in arrays of mpz_int.
Entrant mpz_verifier(std::string name, const Product& product, const Options& options);

/// The fastest PlainRead of A, B and C, found by a trial.
Entrant fastest_read(const Product& product, unsigned threads);

/// One round of the textbook algorithm modulo 2^31 - 1, with a fresh vector of zeros and ones.
Entrant textbook_round(const Product& product);

struct CheckEntrant : Entrant {
  PeerCheck::Form form;
};

/// Every check of every peer. Throws std::runtime_error unless each rejects C with one entry changed.
std::vector<CheckEntrant> peer_checks(const Product& product);

/// Times each peer's multiplication, one peer at a time to save memory, and sets C to their product.
/// Throws std::runtime_error if they disagree.
std::vector<Timed> time_multiplications(Product& product, double budget_ms);

}  // namespace freivalds::bench

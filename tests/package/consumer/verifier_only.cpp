// Exits with 0 if a right product is accepted and a wrong one is rejected at its wrong entry.
#include <freivalds/freivalds.hpp>

int main() {  // NOLINT(bugprone-exception-escape): an exception should fail the test
  const int a[2][2] = {{1, 2}, {3, 4}};
  const int right[2][2] = {{7, 10}, {15, 22}};
  const int wrong[2][2] = {{7, 10}, {16, 22}};
  const freivalds::PrimeField field{998244353};
  const freivalds::Verdict rejection = freivalds::verify(field, a, a, wrong);
  return freivalds::verify(field, a, a, right) && !rejection && rejection.witness().expected == 15 ? 0 : 1;
}

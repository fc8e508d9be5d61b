#include "qcsweep/core/ring/ring.hpp"

#include <utility>

namespace qcsweep {
namespace {

// a * result = gcd(a, modulus), by Euclid.
std::pair<int, int> gcd_and_cofactor(int a, int modulus) {
  int remainder = modulus;
  int cofactor = 0;
  for (int next_cofactor = 1; a != 0;) {
    const int quotient = remainder / a;
    remainder = std::exchange(a, remainder - quotient * a);
    cofactor = std::exchange(next_cofactor, cofactor - quotient * next_cofactor);
  }
  return {remainder, cofactor < 0 ? cofactor + modulus : cofactor};
}

}  // namespace

Ring::Ring(int modulus) : modulus_(modulus), reciprocal_(UINT64_MAX / modulus + 1) {}

int Ring::power(int base, int exponent) const {
  int result = 1;
  for (; exponent != 0; exponent /= 2) {
    if (exponent % 2 != 0) result = mul(result, base);
    base = mul(base, base);
  }
  return result;
}

void Ring::remember_inverse(int a) const {
  inverses_.resize(modulus_, -1);
  const auto [divisor, cofactor] = gcd_and_cofactor(a, modulus_);
  inverses_[a] = divisor == 1 ? cofactor : 0;
}

Ring::Reduction Ring::reduce(int a) const {
  if (const int unit = inverse(a); unit != 0) return {1, unit};
  if (reductions_.empty()) reductions_.resize(modulus_);
  if (reductions_[a].divisor != 1) return reductions_[a];
  auto [divisor, unit] = gcd_and_cofactor(a, modulus_);
  // The cofactor is fixed only mod N / divisor, and one of its lifts is a unit.
  while (inverse(unit) == 0) unit = add(unit, modulus_ / divisor);
  return reductions_[a] = {divisor, unit};
}

}  // namespace qcsweep

#pragma once

#include <cstdint>
#include <vector>

namespace qcsweep {

inline int least_prime_factor(int number) {
  int prime = 2;
  while (number % prime != 0) ++prime;
  return prime;
}

/// Arithmetic mod N, for N up to kMaxLifting. Operands are residues in [0, N).
class Ring {
 public:
  explicit Ring(int modulus);

  [[nodiscard]] int modulus() const { return modulus_; }

  [[nodiscard]] int add(int a, int b) const { return sub(a, modulus_ - b); }
  [[nodiscard]] int sub(int a, int b) const { return a < b ? a - b + modulus_ : a - b; }
  [[nodiscard]] int negate(int a) const { return sub(0, a); }

  /// Lemire's remainder by multiplication: exact, as the product is below 2^40.
  [[nodiscard]] int mul(int a, int b) const {
    __extension__ using Wide = unsigned __int128;
    const std::uint64_t fraction = reciprocal_ * (static_cast<std::uint64_t>(a) * b);
    return static_cast<int>((Wide{fraction} * static_cast<std::uint64_t>(modulus_)) >> 64);
  }

  [[nodiscard]] int power(int base, int exponent) const;

  /// The inverse of a unit; 0 for any other residue.
  [[nodiscard]] int inverse(int a) const {
    if (inverses_.empty() || inverses_[a] < 0) remember_inverse(a);
    return inverses_[a];
  }

  /// a * unit = divisor, the greatest common divisor of a and N.
  struct Reduction {
    int divisor = 1;
    int unit = 1;
  };
  [[nodiscard]] Reduction reduce(int a) const;

 private:
  void remember_inverse(int a) const;

  int modulus_;
  std::uint64_t reciprocal_;
  mutable std::vector<int> inverses_;
  mutable std::vector<Reduction> reductions_;  ///< of the residues met that are no units
};

}  // namespace qcsweep

(* The facts about <= whose names differ between MathComp 1 and 2, stated once over an ordered field or Z.
   Each proof tries the newer name and then the older, so that the other files check under both. *)
From mathcomp Require Import all_ssreflect all_algebra.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Section Inequalities.
  Variable F : realFieldType.
  Implicit Types x y z : F.

  Lemma le_cancel x y z : (z + x <= z + y) = (x <= y).
  Proof. by first [exact: lerD2l | exact: ler_add2l]. Qed.

  Lemma le_add_both x y z : x <= y -> x + z <= y + z.
  Proof. by first [rewrite lerD2r | rewrite ler_add2r]. Qed.

  Lemma le_sum x y x' y' : x <= x' -> y <= y' -> x + y <= x' + y'.
  Proof. by first [exact: lerD | exact: ler_add]. Qed.

  Lemma le_add_nonnegative x y : 0 <= y -> x <= x + y.
  Proof. by first [rewrite lerDl | rewrite ler_addl]. Qed.

  Lemma le_mul_both z x y : 0 <= z -> x <= y -> x * z <= y * z.
  Proof. by move=> z_ge0; first [exact: ler_wpM2r | exact: ler_wpmul2r]. Qed.

  Lemma le_product x y x' y' : 0 <= x -> 0 <= y -> x <= x' -> y <= y' -> x * y <= x' * y'.
  Proof. by first [exact: ler_pM | exact: ler_pmul]. Qed.

  Lemma le_inverse x y : 0 < x -> 0 < y -> (x^-1 <= y^-1) = (y <= x).
  Proof. by move=> x_gt0 y_gt0; first [rewrite lef_pV2 | rewrite lef_pinv]. Qed.

  Lemma le_power_both k x y : 0 <= x -> 0 <= y -> x <= y -> x ^+ k <= y ^+ k.
  Proof. by move=> x_ge0 y_ge0; first [apply: lerXn2r | apply: ler_expn2r]; rewrite nnegrE. Qed.

  Lemma quotient_le z x y : 0 < z -> (y / z <= x) = (y <= x * z).
  Proof. by move=> z_gt0; first [rewrite ler_pdivrMr | rewrite ler_pdivr_mulr]. Qed.

  Lemma le_quotient z x y : 0 < z -> (x <= z^-1 * y) = (z * x <= y).
  Proof. by move=> z_gt0; first [rewrite ler_pdivlMl | rewrite ler_pdivl_mull]. Qed.

  Lemma lt_sum x y x' y' : x < x' -> y < y' -> x + y < x' + y'.
  Proof. by first [exact: ltrD | exact: ltr_add]. Qed.

  Lemma le_norm_sum x y : `|x + y| <= `|x| + `|y|.
  Proof. by first [exact: ler_normD | exact: ler_norm_add]. Qed.

  Lemma le_detour z x y : `|x - y| <= `|x - z| + `|z - y|.
  Proof. by first [exact: ler_distD | exact: ler_dist_add]. Qed.
End Inequalities.

Lemma triangle (x y : int) : (`|(x + y)%R| <= `|x| + `|y|)%N.
Proof. by rewrite -lez_nat PoszD !abszE; first [exact: ler_normD | exact: ler_norm_add]. Qed.

(* The scheme sign: sound where 2 is no zero divisor, and useless elsewhere. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Freivalds Require Import Statements Counting Residual Sets.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.
Local Open Scope ring_scope.

Lemma sign_soundness (R : ringType) (X : input R) :
  (forall d : R, d * 2%:R = 0 -> d = 0) -> wrong X -> pass_rate X signs <= 1 / 2%:R.
Proof.
move=> regular; rewrite -[in 2%:R]card_bool; apply: set_soundness => -[] [] d //= _.
  by move/eqP; rewrite -opprD mulrN oppr_eq0 => /eqP/regular.
by rewrite opprK => /regular.
Qed.

Theorem sign_over_integers : Claim.sign_over_integers.
Proof. by move=> X; apply: sign_soundness => d /eqP; rewrite mulf_eq0 orbF => /eqP. Qed.

Theorem sign_modulo_odd : Claim.sign_modulo_odd.
Proof.
move=> M X M_gt1 M_odd; apply: sign_soundness => d d2.
have two_unit : (2%:R : 'Z_M) \is a GRing.unit by rewrite unitZpE // coprimen2.
by rewrite -(mulrK two_unit d) d2 mul0r.
Qed.

(* AB = (0 0) against C = (d d). *)
Lemma sign_fails (R : ringType) (d : R) :
  d != 0 -> d + d = 0 -> exists2 X : input R, wrong X & pass_rate X signs = 1.
Proof.
move=> d_neq0 dd; exists (@Input R 1 1 2 0 0 (const_mx d)).
  by rewrite /wrong /= mul0mx; apply: contra d_neq0 => /eqP/rowP/(_ 0); rewrite !mxE => <-.
apply: (Pr_certain [ffun=> true]) => t; rewrite /passes /= mul0mx; apply/eqP/colP => i.
have unsigned x : d * signs x = d.
  by case: x; rewrite /= ?mulrN mulr1 //; apply/esym/eqP; rewrite -addr_eq0 dd.
by rewrite !mxE !big_ord_recl big_ord0 !mxE !unsigned addr0.
Qed.

Theorem sign_fails_in_characteristic_2 : Claim.sign_fails_in_characteristic_2.
Proof. by move=> R; apply: sign_fails; apply: oner_neq0. Qed.

Theorem sign_fails_modulo_even : Claim.sign_fails_modulo_even.
Proof.
move=> M M_gt1 M_even; have halves : (M./2 + M./2 = M)%N.
  by rewrite addnn -[RHS]odd_double_half (negbTE M_even).
have half_gt0 : (0 < M./2)%N by rewrite half_gt0.
apply: (@sign_fails _ (M./2%:R : 'Z_M)); last by rewrite -natrD halves char_Zp.
rewrite -val_eqE /= val_Zp_nat // modn_small -?lt0n //.
by rewrite -[X in (_ < X)%N]halves -addn1 leq_add2l.
Qed.

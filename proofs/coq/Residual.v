(* A challenge passes exactly when the error matrix annihilates it. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Freivalds Require Import Statements.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.
Local Open Scope ring_scope.

Section Residual.
  Variables (R : ringType) (X : input R).

  Lemma wrongE : wrong X = (error X != 0).
  Proof. by rewrite subr_eq0. Qed.

  Lemma passesE r : passes X r = (error X *m r == 0).
  Proof. by rewrite mulmxBl subr_eq0 -mulmxA. Qed.

  Lemma passes_two_sidedE u r : passes_two_sided X u r = (u^T *m (error X *m r) == 0).
  Proof. by rewrite mulmxBl mulmxBr subr_eq0 /passes_two_sided !mulmxA. Qed.
End Residual.

(* The heart of the 1/2 argument: subtract two passing vectors that differ in one place. *)
Lemma one_place (R : ringType) m n (D : 'M[R]_(m, n)) (r r' : 'cV_n) i j :
  D *m r = 0 -> D *m r' = 0 -> (forall l, l != j -> r l 0 = r' l 0) -> D i j * (r j 0 - r' j 0) = 0.
Proof.
move=> Dr Dr' agree; have /colP/(_ i) : D *m (r - r') = 0 by rewrite mulmxBr Dr Dr' subr0.
rewrite !mxE (bigD1 j) //= big1 ?addr0 ?mxE // => l /agree.
by rewrite !mxE => ->; rewrite subrr mulr0.
Qed.

Theorem completeness : Claim.completeness.
Proof. by move=> R X r; rewrite wrongE negbK passesE => /eqP->; rewrite mul0mx. Qed.

Theorem two_sided_completeness : Claim.two_sided_completeness.
Proof. by move=> R X u r; rewrite wrongE negbK passes_two_sidedE => /eqP->; rewrite mul0mx mulmx0. Qed.

Theorem empty_is_right : Claim.empty_is_right.
Proof.
move=> R X empty; rewrite wrongE; apply/negP => /matrix0Pn[[i lt_i] [[j lt_j] _]].
by case: empty lt_i lt_j => ->.
Qed.

Theorem unit_vectors_decide : Claim.unit_vectors_decide.
Proof.
move=> R X all_pass; rewrite wrongE negbK; apply/eqP/matrixP => i j.
by have := all_pass j; rewrite passesE -colE => /eqP/colP/(_ i); rewrite [LHS]mxE => ->; rewrite !mxE.
Qed.

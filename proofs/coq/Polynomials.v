(* A matrix of polynomials is a list of matrices of coefficients, and challenges from R do not mix them. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Freivalds Require Import Statements Counting Residual Sets PolynomialStatements.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory Pdiv.Ring.
Local Open Scope ring_scope.

Section Remainders.
  Variables (R : comRingType) (f : {poly R}).

  (* The combination of the remainders differs from that of the p j by a multiple of f, and is shorter than f. *)
  Lemma remainder_linear n (c : 'I_n -> R) p :
    divisor f -> rmodp (\sum_j c j *: p j) f = \sum_j c j *: rmodp (p j) f.
  Proof.
  case=> [f_monic|->]; last by rewrite rmodp0; apply: eq_bigr => j _; rewrite rmodp0.
  rewrite -[RHS](Pdiv.RingMonic.rmodp_addl_mul_small f_monic (\sum_j c j *: rdivp (p j) f)).
    rewrite mulr_suml -big_split; congr rmodp; apply: eq_bigr => j _.
    by rewrite /= -scalerAl -scalerDr -Pdiv.RingMonic.rdivp_eq.
  have f_neq0 := monic_neq0 f_monic; rewrite (polySpred f_neq0) ltnS; apply: leq_trans (size_sum _ _ _) _.
  by apply/bigmax_leqP => j _; rewrite (leq_trans (size_scale_leq _ _)) // -ltnS -polySpred ?ltn_rmodp.
  Qed.

  Lemma zero_planes m n (M : 'M_(m, n)) : reflect (forall l, plane f l M = 0) (remainders f M == 0).
  Proof.
  apply: (iffP eqP) => [zero l|zero]; apply/matrixP => i j.
    by move/matrixP/(_ i j): zero; rewrite !mxE => ->; rewrite coef0.
  by apply/polyP => l; move/matrixP/(_ i j): (zero l); rewrite !mxE coef0.
  Qed.
End Remainders.

Theorem nonzero_plane : Claim.nonzero_plane.
Proof.
move=> R f m n D /matrix0Pn[i [j]]; rewrite mxE => entry; exists (size (rmodp (D i j) f)).-1.
  by apply/matrix0Pn; exists i, j; rewrite mxE -lead_coefE lead_coef_eq0.
by move=> f_neq0; rewrite -ltnS -!polySpred ?ltn_rmodp.
Qed.

Theorem planes_commute : Claim.planes_commute.
Proof.
move=> R f m n D l u r divides.
have combination k (c : 'I_k -> R) p q : (forall j, q j = (c j)%:P * p j) ->
    (rmodp (\sum_j q j) f)`_l = \sum_j c j * (rmodp (p j) f)`_l.
  move=> terms; rewrite (eq_bigr (fun j => c j *: p j)) => [|j _]; last by rewrite terms mul_polyC.
  by rewrite remainder_linear // coef_sum; apply: eq_bigr => j _; rewrite coefZ.
have one_side : plane f l (D *m constants r) = plane f l D *m r.
  apply/colP => i; rewrite !mxE (combination _ (r^~ 0) (D i)) => [|j]; last by rewrite mxE mulrC.
  by apply: eq_bigr => j _; rewrite mxE mulrC.
split=> //; rewrite -one_side; move: (D *m _) => v; apply/colP => i.
by rewrite !mxE (combination _ (u^~ i) (v^~ 0)) => [|j]; [apply: eq_bigr => j _|]; rewrite !mxE.
Qed.

Theorem polynomial_completeness : Claim.polynomial_completeness.
Proof.
move=> R f m n D u r divides /negPn/zero_planes zero; have commute l := planes_commute D l u r divides.
by apply/andP; split; apply/zero_planes => l; rewrite ?(commute l).1 ?(commute l).2 zero mul0mx ?mulmx0.
Qed.

Theorem polynomial_is_input : Claim.polynomial_is_input.
Proof.
move=> R f m n D divides /nonzero_plane[l wrong_plane _]; exists (plane f l D).
split=> [|r /zero_planes/(_ l)|u r /zero_planes/(_ l)].
- by rewrite /wrong /= mulmx1.
- by rewrite passesE /error /= mulmx1 subr0 (planes_commute D l 0 r divides).1 => ->.
by rewrite passes_two_sidedE /error /= mulmx1 subr0 (planes_commute D l u r divides).2 => ->.
Qed.

Theorem polynomial_soundness : Claim.polynomial_soundness.
Proof.
move=> R f m n D S e divides sep /(polynomial_is_input divides)[E [is_wrong one_side two_sides]]; split.
  by apply: le_trans (set_soundness sep is_wrong); apply: le_Pr => t /one_side.
by apply: le_trans (two_sided_sharp sep is_wrong); apply: le_Pr => t /two_sides.
Qed.

Theorem evaluation_fails : Claim.evaluation_fails.
Proof.
split=> [|a]; first by rewrite subr_eq0; apply/eqP => /polyP/(_ 1%N); rewrite coefXn coefX.
by rewrite hornerD hornerN hornerXn hornerX; apply/eqP; case: a => -[|[|]].
Qed.

Theorem whole_field_soundness : Claim.whole_field_soundness.
Proof.
move=> F m n D is_wrong; suff sep : separated (@whole F) by split; [apply: kernel_rate | apply: left_kernel_rate].
by move=> x y d differ /eqP; rewrite mulf_eq0 subr_eq0 (negbTE differ) orbF => /eqP.
Qed.

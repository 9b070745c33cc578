(* A round on floats rarely makes an error look smaller than it is. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Freivalds Require Import Statements Inequalities Counting FloatStatements.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.
Local Open Scope ring_scope.

Theorem odd_numbers_spaced : Claim.odd_numbers_spaced.
Proof.
move=> F x y; wlog lt_yx : x y / (y < x)%N => [symmetric differ|_].
  by have := differ; rewrite neq_ltn => /orP[] /symmetric; [rewrite distrC eq_sym|]; apply.
by rewrite opprB addrA subrK -mulrBl -natrB 1?ltnW // -natrM normr_nat ler_nat leq_pmull ?subn_gt0.
Qed.

(* Two draws that differ only in place j give values at least 2 |D i j| (scale j) apart, so one of them is large. *)
Theorem small_residual_rate : Claim.small_residual_rate.
Proof.
move=> F S e m n D scale i j apart; apply: (Pr_one_place (j := j)) => q q' small small' agree.
apply: contraTeq (lt_sum small small') => /apart gap; rewrite -leNgt /residual -[Z in _ <= _ + Z]normrN.
apply: le_trans (le_norm_sum _ _); rewrite !mxE -sumrB (bigD1 j) //= big1 => [|l /agree same]; last first.
  by rewrite !mxE same subrr.
rewrite addr0 !mxE -!mulrBr mulrA 2!normrM -mulr2n -mulr_natr; have positive := le_lt_trans (normr_ge0 _) small.
apply: le_product; rewrite ?ler0n ?(ltW positive) //.
by rewrite ![`|D i j| * _]mulrC le_mul_both ?ler_norm.
Qed.

(* Each bound below names one entry before the draw, and shows that its row had a small residual in every round. *)
Lemma hidden_entry (F : realFieldType) (S : finType) (e : S -> F) m n (D : 'M_(m, n)) scale k i j
    (P : draws k (draws n S) -> bool) :
  spaced e -> 1 <= scale j -> (forall t l, P t -> residual e D scale (t l) i < `|D i j|) ->
  Pr P <= #|S|%:R ^- k.
Proof.
move=> apart large hidden; rewrite -exprVn -div1r.
apply: le_trans (rounds_bound k (small_residual_rate D scale i j apart)); apply: le_Pr => t Pt.
apply/forallP => l; apply: lt_le_trans (hidden t l Pt) _.
by rewrite -[Z in Z <= _]mul1r [_ * scale j]mulrC le_mul_both.
Qed.

(* A bound that is below some of the sizes is below the largest, so no union bound is needed. *)
Lemma Pr_below_largest (F : realFieldType) (I T : finType) (size : I -> F) (bound : T -> F) (P : T -> bool) b :
  0 <= b -> (forall t, P t -> exists a, bound t < size a) -> (forall a, Pr (fun t => bound t < size a) <= b) ->
  Pr P <= b.
Proof.
move=> b_ge0 below each; case: (pickP P) => [t0 /below[a0 _]|/Pr_never-> //].
have [a _ largest] := @arg_maxP _ _ _ a0 predT size isT; apply: le_trans (each a); apply: le_Pr.
by move=> t /below[a' /lt_le_trans]; apply; apply: largest.
Qed.

Theorem max_error_soundness : Claim.max_error_soundness.
Proof.
move=> F S e m n D scale k max_error apart large grounds.
apply: (Pr_below_largest (size := fun a => `|D a.1 a.2|) (bound := max_error)) => [|t|[i j]].
- by rewrite invr_ge0 exprn_ge0 ?ler0n.
- by case/existsP => i /existsP[j below]; exists (i, j).
apply: (hidden_entry (D := D) (i := i) apart (large j)) => t l /=.
by case: (grounds t i) => [/(_ l)/le_lt_trans|/(_ j)]; [apply | rewrite leNgt => /negbTE->].
Qed.

Theorem tolerance_soundness : Claim.tolerance_soundness.
Proof.
move=> F S e m n D scale k tolerance max_error accepts apart large covered grounds.
have [/existsP[i /existsP[j beyond]]|_] := boolP (exceeds D tolerance); last first.
  by apply: le_trans (max_error_soundness apart large covered); apply: le_Pr => t /andP[].
apply: (hidden_entry (D := D) (i := i) apart (large j)) => t l /andP[/(grounds t i) known _]; move: known.
case=> [[bound above /(_ j) enough]|/(_ j)]; last by rewrite leNgt beyond.
by apply: le_lt_trans (above l) _; apply: contraTT beyond; rewrite -!leNgt.
Qed.

Theorem relative_tolerance_settled : Claim.relative_tolerance_settled.
Proof.
move=> F atol rtol bound x c rtol_ge0 enough close; apply: (le_trans close); apply: le_trans enough _.
rewrite le_cancel ![rtol * _]mulrC le_mul_both // -[`|x|](addKr bound) addrC le_cancel -{1}[c](subrK x).
by rewrite (le_trans (le_norm_sum _ _)) ?le_add_both.
Qed.

(* The error is (1, -1), whose residual is zero when the two draws are equal. *)
Theorem max_error_tightness : Claim.max_error_tightness.
Proof.
move=> F S e k apart; exists (\row_j signs (j != ord0)) => [|S_gt0]; first by rewrite mxE.
rewrite (rounds_exact (fun q => residual e _ _ q 0 == 0)) -exprVn; congr (_ ^+ _).
rewrite /Pr (_ : [set q | _] = [set [ffun=> x] | x : S]).
  rewrite card_imset => [|x y /ffunP/(_ ord0)]; last by rewrite !ffunE.
  by rewrite card_ffun card_ord natrM invfM mulVKf // pnatr_eq0 -lt0n.
apply/setP => q; rewrite inE /residual mxE !big_ord_recl big_ord0 !mxE /= addr0 !mul1r mulN1r.
apply/idP/imsetP => [/eqP zero|[x _ ->]]; last by rewrite !ffunE subrr normr0.
exists (q ord0) => //; apply/ffunP => j; rewrite ffunE; case: (unliftP ord0 j) => [j'|] -> //.
by rewrite [j']ord1; apply/esym/eqP/negPn/negP => /apart; rewrite zero lern0.
Qed.

(* The rows are (1, 1) and (1, -1). *)
Theorem row_bounds_fail_together : Claim.row_bounds_fail_together.
Proof.
move=> F; exists (\matrix_(i, j) signs ((i != ord0) && (j != ord0))) => [i j|q].
  by rewrite mxE; case: (_ && _); rewrite ?normrN normr1.
exists (if q ord0 == q (lift ord0 ord0) then ord_max else ord0).
rewrite /residual mxE !big_ord_recl big_ord0 !mxE addr0.
by case: (q ord0) (q (lift _ _)) => [] [] /=; rewrite !mul1r ?mulN1r ?addrN ?addNr normr0.
Qed.

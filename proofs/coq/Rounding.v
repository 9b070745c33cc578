(* The error of a computation under the standard model of rounding. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Freivalds Require Import Inequalities RoundingStatements.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.
Local Open Scope ring_scope.

Section Inflated.
  Variable F : realFieldType.
  Implicit Types u tiny g K M U X x y z : F.

  (* U bounds the size and the error together.  In this form, bounds add in a sum and multiply in a product. *)
  Definition inflated U X x y := `|x| <= X /\ X + `|y - x| <= U.

  Lemma inflated_exact x : inflated `|x| `|x| x x.
  Proof. by rewrite /inflated subrr normr0 addr0. Qed.

  Lemma inflated_weaken U U' X x y : inflated U X x y -> U <= U' -> inflated U' X x y.
  Proof. by case=> size /le_trans error /error. Qed.

  Lemma computed_size X x y : `|x| <= X -> `|y| <= X + `|y - x|.
  Proof. by move=> size; rewrite -{1}[y](subrK x) addrC (le_trans (le_norm_sum _ _)) ?le_add_both. Qed.

  Lemma inflated_sum U X x y U' X' x' y' :
    inflated U X x y -> inflated U' X' x' y' -> inflated (U + U') (X + X') (x + x') (y + y').
  Proof.
  move=> [size error] [size' error']; split; first exact: le_trans (le_norm_sum _ _) (le_sum _ _).
  apply: le_trans (le_sum error error'); rewrite [Z in _ <= Z]addrACA le_sum //.
  by rewrite opprD addrACA le_norm_sum.
  Qed.

  Lemma inflated_product U X x y U' X' x' y' :
    inflated U X x y -> inflated U' X' x' y' -> inflated (U * U') (X * X') (x * x') (y * y').
  Proof.
  move=> [size error] [size' error']; split; first by rewrite normrM le_product.
  apply: le_trans (le_product _ _ error error'); try exact: le_trans (normr_ge0 _) (computed_size _ _).
  rewrite mulrDl mulrDr -addrA le_sum // (_ : _ - _ = x * (y' - x') + (y - x) * y').
    by rewrite (le_trans (le_norm_sum _ _)) // !normrM le_sum // le_product ?computed_size.
  by rewrite mulrBr mulrBl [RHS]addrC addrA subrK.
  Qed.

  Lemma rounds_nonnegative u tiny y z : rounds u tiny y z -> 0 <= u /\ 0 <= tiny.
  Proof. by case=> delta [eta [/(le_trans (normr_ge0 _)) ? /(le_trans (normr_ge0 _))]]. Qed.

  Lemma inflated_rounded u tiny U X x y z :
    inflated U X x y -> rounds u tiny y z -> inflated (U * (1 + u) + tiny) X x z.
  Proof.
  move=> [size error] [delta [eta [small tinier ->]]]; split=> //.
  rewrite !mulrDr !mulr1 -!(addrAC _ (- x)) -[_ + eta]addrA -[_ + tiny]addrA.
  apply: le_trans (le_sum (lexx X) (le_norm_sum _ _)) _; rewrite [Z in Z <= _]addrA le_sum //.
  by rewrite (le_trans (le_norm_sum _ _)) // le_sum // normrM le_product // (le_trans (computed_size _ size)).
  Qed.

  Lemma le_scaled g x : 1 <= g -> 0 <= x -> x <= g * x.
  Proof. by move=> g_ge1 x_ge0; rewrite -[Z in Z <= _]mul1r le_mul_both. Qed.

  Lemma le_mul_left z x y : 0 <= z -> x <= y -> z * x <= z * y.
  Proof. by rewrite ![z * _]mulrC; apply: le_mul_both. Qed.

  Lemma boost_ge1 K : 0 < K -> 1 <= boost K.
  Proof. by move=> K_gt0; rewrite /boost mulrC le_quotient // mulr1 addrC le_add_nonnegative ?ler01. Qed.

  Lemma boost_pays K X t : 0 < K -> K * (X + boost K * t) = K * X + (1 + K) * t.
  Proof. by move=> K_gt0; rewrite mulrDr mulrA [K * boost K]mulrC divfK // gt_eqF. Qed.

  Variables (b : F) (b_ge1 : 1 <= b).

  (* M has two parts: the size X, and the payment for the absolute errors t, which grow by at most g. *)
  Lemma evaluates_inflated g M x y : evaluates b g M x y ->
    exists X t, [/\ 1 <= g, 0 <= X, 0 <= t, inflated (g * (X + t)) X x y & X + b * t <= M].
  Proof.
  have b_ge0 := le_trans ler01 b_ge1.
  elim=> {g M x y} [x|x y close|u tiny g M x y z _|g M x y g' M' x' y' _|g M x y M' x' y' _|g M x y g' M' _];
    try move=> [X [t [g_ge1 X_ge0 t_ge0 before paid]]].
  - by exists `|x|, 0; rewrite mul1r mulr0 addr0; split=> //; apply: inflated_exact.
  - by exists `|x|, `|x|; rewrite /inflated mul1r le_cancel mulr2n le_add_both ?le_scaled.
  - move=> step; have [u_ge0 tiny_ge0] := rounds_nonnegative step.
    have grown : 1 <= g * (1 + u) by rewrite mulr_ege1 ?le_add_nonnegative.
    exists X, (t + tiny); split; rewrite ?addr_ge0 //; last by rewrite mulrDr addrA le_add_both.
    apply: inflated_weaken (inflated_rounded before step) _.
    by rewrite addrA [Z in _ <= Z]mulrDr mulrAC le_cancel le_scaled.
  - move=> _ [X' [t' [g'_ge1 X'_ge0 t'_ge0 before' paid']]]; exists (X * X'), (X * t' + t * (X' + t')).
    split; rewrite ?mulr_ege1 ?addr_ge0 ?mulr_ge0 ?addr_ge0 //.
      by rewrite addrA -mulrDr -mulrDl mulrACA; apply: inflated_product.
    apply: le_trans (le_product _ _ paid paid'); rewrite ?addr_ge0 ?mulr_ge0 //.
    rewrite [Z in _ <= Z]mulrDl [X * (_ + _)]mulrDr -addrA le_cancel mulrDr mulrCA le_cancel mulrA.
    by rewrite le_mul_left ?mulr_ge0 // le_cancel le_scaled.
  - move=> _ [X' [t' [_ X'_ge0 t'_ge0 before' paid']]]; exists (X + X'), (t + t').
    split; rewrite ?addr_ge0 //; last by rewrite mulrDr addrACA le_sum.
    by rewrite addrACA mulrDr; apply: inflated_sum.
  move=> larger /(le_trans paid) paid'; exists X, t; split=> //; first exact: le_trans larger.
  by apply: inflated_weaken before _; rewrite le_mul_both ?addr_ge0.
  Qed.

  Lemma grows u i j g : 0 <= u -> 1 <= g -> (i <= j)%N -> g * (1 + u) ^+ i <= g * (1 + u) ^+ j.
  Proof.
  move=> u_ge0 /(le_trans ler01) g_ge0 /subnK<-.
  have ge1 c : 1 <= (1 + u) ^+ c by rewrite exprn_ege1 ?le_add_nonnegative.
  by rewrite le_mul_left // exprD le_scaled // (le_trans ler01).
  Qed.
End Inflated.

Section Summation.
  Variables (F : realFieldType) (b u tiny g : F) (I : eqType) (M x y : I -> F).
  Hypotheses (b_ge1 : 1 <= b) (terms : forall l, evaluates b g (M l) (x l) (y l)).

  (* A sum of k + 1 products takes at most 2k + 1 operations, and each product passes at most k + 1 of them. *)
  Definition summed ls z := exists2 k, size ls = k.+1 &
    evaluates b (g * (1 + u) ^+ k.+1) (\sum_(l <- ls) M l + b * (tiny *+ k.*2.+1)) (\sum_(l <- ls) x l) z.

  Lemma summed_one l z : rounds u tiny (y l) z -> summed [:: l] z.
  Proof. by move=> step; exists 0%N; rewrite // !big_seq1; apply: Rounded (terms l) step. Qed.

  Lemma summed_add ls ms v w z : summed ls v -> summed ms w -> rounds u tiny (v + w) z -> summed (ls ++ ms) z.
  Proof.
  move=> [i size_ls left] [j size_ms right] step; have [u_ge0 _] := rounds_nonnegative step.
  have g_ge1 : 1 <= g by case: (ls) size_ls => // l _ _; have [? [? []]] := evaluates_inflated b_ge1 (terms l).
  exists (i + j.+1)%N; rewrite ?size_cat ?size_ls ?size_ms // !big_cat /= exprSr mulrA.
  have -> : tiny *+ (i + j.+1).*2.+1 = tiny *+ i.*2.+1 + tiny *+ j.*2.+1 + tiny.
    by rewrite -mulrnDr -mulrSr doubleD doubleS !addnS.
  rewrite [b * _]mulrDr addrA [b * (_ + _)]mulrDr addrACA; apply: Rounded step.
  by apply: Plus; [apply: Loosened left _ _ | apply: Loosened right _ _];
    rewrite // grows ?leq_addl // addnS ltnS leq_addr.
  Qed.

  Lemma sums_to_summed ls z : sums_to u tiny y ls z -> summed ls z.
  Proof.
  elim=> {ls z} [l z /summed_one //|ls ms v w z _ left _|l ms w z _ right step|ls ms z same _].
  - exact: summed_add.
  - have [u_ge0 tiny_ge0] := rounds_nonnegative step; apply: (summed_add (ls := [:: l]) _ right step).
    by apply: summed_one; exists 0, 0; rewrite normr0 !addr0 mulr1.
  by rewrite /summed (perm_size same) !(perm_big _ same).
  Qed.
End Summation.

Theorem expression_tolerance : Claim.expression_tolerance.
Proof.
move=> F K g M x y K_gt0; have b_ge1 := boost_ge1 K_gt0.
move=> /(evaluates_inflated b_ge1)[X [t [_ X_ge0 t_ge0 [size error] paid]]] small; split.
  by rewrite (le_trans size) // (le_trans _ paid) // le_add_nonnegative // mulr_ge0 // (le_trans ler01).
apply: le_trans (le_mul_left (ltW K_gt0) paid); rewrite boost_pays // -(le_cancel _ _ X) (le_trans error) //.
by rewrite addrA -{2}[X]mul1r -mulrDl -mulrDr le_mul_both ?addr_ge0.
Qed.

Theorem summation_rule : Claim.summation_rule.
Proof.
move=> F b u tiny g z I ls M x y b_ge1 terms sum; have [k -> all] := sums_to_summed b_ge1 terms sum.
have tiny_ge0 : 0 <= tiny by elim: sum => // ? ? /rounds_nonnegative[].
apply: Loosened all _ _; rewrite // le_cancel le_mul_left ?(le_trans ler01 b_ge1) // doubleS.
by rewrite [Z in _ <= Z]mulrSr le_add_nonnegative.
Qed.

Theorem identity_tolerance : Claim.identity_tolerance.
Proof.
move=> F L lost allowance c k x y L_gt0 allowed /(expression_tolerance L_gt0)/(_ (lexx _))[_].
rewrite boost_pays // => adding; set errors := \sum_l `|y l - x l| in allowed; have L_ge0 := ltW L_gt0.
have terms : `|\sum_l y l - \sum_l x l| <= errors by rewrite -sumrB ler_norm_sum.
have sizes : \sum_l `|y l| <= \sum_l `|x l| + errors by rewrite -big_split ler_sum // => l _; apply: computed_size.
apply: le_trans (le_detour (\sum_l y l) _ _) _; apply: le_trans (le_sum adding terms) _.
rewrite -addrA (le_trans (le_add_both _ (le_mul_left L_ge0 sizes))) // mulrDr -addrA [Z in _ <= Z]addrC le_cancel.
by rewrite addrC -addrA -{1}[errors]mul1r -mulrDl -mulrDr le_mul_left ?addr_ge0 ?ler01 // addrC.
Qed.

Theorem product_tolerance : Claim.product_tolerance.
Proof.
move=> F K L ua ub na nb u tiny us uc tc sum stored c I ls a b a' b' K_gt0 ua_ge0 ub_ge0 small small' of_a of_b.
move=> adding storing saving exact M allowance; have K_ge0 := ltW K_gt0.
have factor v normal (x x' : F) : 0 <= v -> factor_rounds v normal x x' ->
    evaluates (boost K) (1 + v) (weight (boost K) normal x) x x'.
  rewrite /factor_rounds /weight => v_ge0; case: ifP => _ step.
    by apply: Loosened (Subnormal _ step) _ _; rewrite ?le_add_nonnegative.
  by have := Rounded (Given (boost K) x) step; rewrite mul1r mulr0 addr0.
have terms l := Times (factor _ _ _ _ ua_ge0 (of_a l)) (factor _ _ _ _ ub_ge0 (of_b l)).
have [size error] := expression_tolerance K_gt0 (summation_rule (boost_ge1 K_gt0) terms adding) small.
have [[us_ge0 tc_ge0] [uc_ge0 _]] := (rounds_nonnegative storing, rounds_nonnegative saving).
rewrite -/exact -/M in size error; set e := K * _ in error.
have spare : e + tc <= allowance.
  by rewrite /allowance [boost K * _]mulrDr addrA boost_pays // le_cancel le_scaled ?le_add_nonnegative.
split; first by rewrite (le_trans (le_mul_left K_ge0 size)) // (le_trans _ spare) // le_add_nonnegative.
have before : inflated (`|exact| + e) `|exact| exact sum by rewrite /inflated le_cancel.
have [_ after] := inflated_rounded (inflated_rounded before storing) saving.
rewrite -(le_cancel _ _ `|exact|) (le_trans after) // addrA le_add_both // addrCA -{2}[`|exact|]mul1r -mulrDl -mulrDr.
have e_ge0 := le_trans (normr_ge0 _) error.
apply: le_trans (le_product _ _ small' (le_add_both `|exact| spare)); rewrite ?mulr_ge0 ?addr_ge0 ?ler01 //.
rewrite [Z in _ <= Z]mulrAC le_mul_both ?addr_ge0 ?ler01 // [e + tc + _]addrC addrA [Z in _ <= Z]mulrDr mulrC le_cancel.
by rewrite le_scaled ?le_add_nonnegative.
Qed.

(* The error of a computation under the standard model of rounding. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Freivalds Require Import Inequalities RoundingStatements.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.
Local Open Scope ring_scope.

Section Inflated.
  Variable F : realFieldType.
  Implicit Types u tiny g T U X x y z : F.

  (* U bounds the size and the error together.  In this form, bounds add in a sum and multiply in a product. *)
  Definition inflated U X x y := `|x| <= X /\ X + `|y - x| <= U.

  Lemma withinE g T X x y : within g T X x y <-> inflated (g * X + T) X x y.
  Proof. by rewrite /within /inflated -[X + _ <= _]subr_ge0 opprD addrA subr_ge0 mulrBl mul1r addrAC. Qed.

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

  Lemma growth_ge1 u a : 0 <= u -> 1 <= (1 + u) ^+ a.
  Proof. by move=> u_ge0; rewrite exprn_ege1 ?le_add_nonnegative. Qed.

  Lemma le_growth u a b X : 0 <= u -> 0 <= X -> (a <= b)%N -> (1 + u) ^+ a * X <= (1 + u) ^+ b * X.
  Proof.
  move=> u_ge0 X_ge0 /subnK<-; rewrite le_mul_both // exprD -[Z in Z <= _]mul1r le_mul_both ?growth_ge1 //.
  exact: le_trans ler01 (growth_ge1 _ _).
  Qed.

  (* The invariant of a summation: there are k + 1 products, which took at most 2k + 1 operations. *)
  Definition summed u tiny (ps : seq F) y := exists2 k, size ps = k.+1 &
    inflated ((1 + u) ^+ k.+1 * (\sum_(p <- ps) `|p| + tiny *+ k.*2.+1)) (\sum_(p <- ps) `|p|) (\sum_(p <- ps) p) y.

  Lemma summed_one u tiny p y : rounds u tiny p y -> summed u tiny [:: p] y.
  Proof.
  move=> step; have [u_ge0 tiny_ge0] := rounds_nonnegative step; exists 0%N; rewrite // !big_seq1.
  apply: inflated_weaken (inflated_rounded (inflated_exact p) step) _.
  by rewrite [Z in _ <= Z]mulrDr mulrC le_sum // -[Z in Z <= _]mul1r (@le_growth _ 0 1).
  Qed.

  Lemma summed_add u tiny ps qs x y z :
    summed u tiny ps x -> summed u tiny qs y -> rounds u tiny (x + y) z -> summed u tiny (ps ++ qs) z.
  Proof.
  move=> [a size_ps left] [b size_qs right] step; have [u_ge0 tiny_ge0] := rounds_nonnegative step.
  exists (a + b.+1)%N; rewrite ?size_cat ?size_ps ?size_qs // !big_cat /=.
  apply: inflated_weaken (inflated_rounded (inflated_sum left right) step) _.
  have -> : tiny *+ (a + b.+1).*2.+1 = tiny *+ a.*2.+1 + tiny *+ b.*2.+1 + tiny.
    by rewrite -mulrnDr -mulrSr doubleD doubleS !addnS.
  rewrite [Z in _ <= _ * Z]addrA [Z in _ <= _ * (Z + _)]addrACA.
  rewrite [Z in _ <= Z]mulrDr le_sum //; last by rewrite -[Z in Z <= _]mul1r (@le_growth _ 0).
  rewrite mulrC mulrDr [Z in _ <= Z]mulrDr !mulrA -!exprS.
  by rewrite le_sum // le_growth ?addr_ge0 ?sumr_ge0 ?mulrn_wge0 // ltnS ?leq_addl // addnS ltnS leq_addr.
  Qed.

  Lemma sums_to_summed u tiny ps y : sums_to u tiny ps y -> summed u tiny ps y.
  Proof.
  elim=> {ps y} [p y /summed_one //|ps qs x y z _ left _|p qs y z _ right step|ps qs y same _].
  - exact: summed_add.
  - have [u_ge0 tiny_ge0] := rounds_nonnegative step; apply: (summed_add (ps := [:: p]) _ right step).
    by apply: summed_one; exists 0, 0; rewrite normr0 !addr0 mulr1.
  by rewrite /summed (perm_size same) !(perm_big _ same).
  Qed.

  Lemma sums_to_nonnegative u tiny ps y : sums_to u tiny ps y -> 0 <= u.
  Proof. by elim=> // [? ? /rounds_nonnegative[]]. Qed.
End Inflated.

Theorem summation_error : Claim.summation_error.
Proof.
move=> F u tiny ps y /sums_to_summed[k ->]; rewrite mulrDr => /withinE[_] /=.
by rewrite mul2n doubleS subn1.
Qed.

Theorem rounding_rule : Claim.rounding_rule.
Proof.
move=> F u tiny g T X x y z /withinE before /(inflated_rounded before) after.
by apply/withinE; rewrite addrA mulrAC -mulrDl.
Qed.

Theorem product_rule : Claim.product_rule.
Proof.
move=> F g T X x y g' T' X' x' y' /withinE left /withinE/(inflated_product left) both.
by apply/withinE; rewrite addrA mulrACA -mulrDr -mulrDl.
Qed.

Lemma within_weaken (F : realFieldType) (g g' T X x y : F) : g <= g' -> within g T X x y -> within g' T X x y.
Proof.
move=> larger [size error]; split=> //; apply: le_trans error _.
by rewrite le_add_both // le_mul_both ?le_add_both // (le_trans _ size).
Qed.

Lemma within_sum (F : realFieldType) (g T X x y T' X' x' y' : F) :
  within g T X x y -> within g T' X' x' y' -> within g (T + T') (X + X') (x + x') (y + y').
Proof. by move=> /withinE left /withinE/(inflated_sum left) both; apply/withinE; rewrite mulrDr addrACA. Qed.

Theorem sum_rule : Claim.sum_rule.
Proof.
move=> F g T X x y g' T' X' x' y' left right.
by apply: within_sum; [apply: within_weaken left | apply: within_weaken right]; case: (leP g g') => // /ltW.
Qed.

Theorem counts_compose : Claim.counts_compose.
Proof.
move=> F u X x y X' x' y' a b u_ge0 left right; split.
  by have := product_rule left right; rewrite exprD mulr0 mul0r addr0.
rewrite -[0]addr0; apply: within_sum; [apply: within_weaken left | apply: within_weaken right];
  by rewrite -[Z in Z <= _]mulr1 -[Z in _ <= Z]mulr1 le_growth ?ler01 ?leq_maxl ?leq_maxr.
Qed.

(* The error is that of the terms, plus that of adding them up, which depends on their computed sizes. *)
Theorem summation_rule : Claim.summation_rule.
Proof.
move=> F u tiny g z k T X x y terms sum; have u_ge0 := sums_to_nonnegative sum.
have [size error] : within g (\sum_l T l) (\sum_l X l) (\sum_l x l) (\sum_l y l).
  elim: (index_enum _) => [|l ls]; last by rewrite !big_cons; apply: within_sum.
  by rewrite !big_nil /within subrr normr0 mulr0 addr0.
have sizes : \sum_l `|y l| <= g * (\sum_l X l) + \sum_l T l.
  rewrite mulr_sumr -big_split; apply: ler_sum => l _.
  by have /withinE[/(computed_size (y l))/le_trans] := terms l; apply.
split=> //; apply: le_trans (le_detour (\sum_l y l) _ _) _.
have /= := summation_error sum; rewrite size_image card_ord !big_image /= => adding.
apply: le_trans (le_sum adding error) _; rewrite addrAC [_ * (_ + _ *+ _)]mulrDr [Z in _ <= Z]addrA le_add_both //.
apply: le_trans (le_add_both _ (le_product _ _ (lexx _) sizes)) _; rewrite ?subr_ge0 ?growth_ge1 ?sumr_ge0 //.
by rewrite mulrDr addrACA mulrA -mulrDl [_ * g]mulrBl [_ * \sum_l T l]mulrBl !mul1r subrK [_ + (g - 1)]addrA subrK.
Qed.

Theorem product_tolerance : Claim.product_tolerance.
Proof.
move=> F uf tf u tiny ur tr y c k a b a' b' factors sum result; cbv zeta.
set exact := \sum_l a l * b l; set sum_error := (Z in _ <= Z * _ + _ + _).
pose lost l := tf * ((1 + uf) * (`|a l| + `|b l|) + tf).
have factor (x x' : F) : rounds uf tf x x' -> within (1 + uf) tf `|x| x x'.
  by move/(inflated_rounded (inflated_exact x)); rewrite mulrC => /withinE.
have terms l : within ((1 + uf) ^+ 2) (lost l) (`|a l| * `|b l|) (a l * b l) (a' l * b' l).
  have [/factor left /factor/(product_rule left)] := factors l.
  by rewrite [_ * tf]mulrC -mulrDr addrA -mulrDr.
have [_ error] := summation_rule terms sum.
have before : inflated (`|exact| + sum_error) `|exact| exact y by split; last exact: le_sum.
have [_] := inflated_rounded before result.
rewrite mulrDl [`|exact| * (1 + ur)]mulrDr mulr1 -[Z in _ <= Z + _]addrA -[Z in _ <= Z -> _]addrA le_cancel.
by rewrite [_ * ur + _]addrC.
Qed.

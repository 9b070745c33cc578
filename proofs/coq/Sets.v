(* Challenges whose entries are drawn from a set: the schemes binary and auto, and uniform over Z. *)
From mathcomp Require Import all_ssreflect all_algebra.
From Freivalds Require Import Statements Inequalities Counting Residual.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory Order.Theory.
Local Open Scope ring_scope.

Lemma kernel_rate (R : ringType) m n (D : 'M[R]_(m, n)) (S : finType) (e : S -> R) :
  separated e -> D != 0 -> Pr (fun t => D *m vector e t == 0) <= 1 / #|S|%:R.
Proof.
move=> sep /matrix0Pn[i [j Dij]]; apply: (Pr_one_place (j := j)) => t t' /eqP Dt /eqP Dt' agree.
apply: contraNeq Dij => differ.
apply/eqP/(sep _ _ _ differ); have := one_place i (j := j) Dt Dt'; rewrite !mxE; apply=> l' /agree.
by rewrite !mxE => ->.
Qed.

Theorem set_soundness : Claim.set_soundness.
Proof.
move=> R X S e sep; rewrite wrongE /pass_rate (eq_Pr (fun t => passesE _)); exact: kernel_rate.
Qed.

Lemma left_kernel_rate (R : comRingType) m n (D : 'M[R]_(m, n)) (S : finType) (e : S -> R) :
  separated e -> D != 0 -> Pr (fun t => (vector e t)^T *m D == 0) <= 1 / #|S|%:R.
Proof.
move=> sep; rewrite -trmx_eq0 => /(kernel_rate sep); apply/le_trans/le_Pr => t.
by rewrite -trmx_eq0 trmx_mul trmxK.
Qed.

(* Either D r = 0, or D r is a non-zero column that u must annihilate. *)
Theorem two_sided_soundness : Claim.two_sided_soundness.
Proof.
move=> R X S e sep; rewrite wrongE mulrDl => /(kernel_rate sep) first_side.
apply: le_trans (le_add_both _ first_side); apply: Pr_pair => [|r Dr]; first by rewrite divr_ge0 ?ler0n.
by apply: le_trans (left_kernel_rate sep Dr); apply: le_Pr => u; rewrite passes_two_sidedE.
Qed.

Theorem two_sided_sharp : Claim.two_sided_sharp.
Proof.
move=> R X S e sep; rewrite wrongE => /(kernel_rate sep) first_side.
have rest_ge0 : 0 <= 1 - 1 / #|S|%:R :> rat.
  by rewrite subr_ge0; case: #|S| => [|s]; rewrite ?invr0 ?mulr0 ?ler01 // quotient_le ?ltr0n // mul1r ler1n.
rewrite expr2 mulrBl [1 * (_ - _)]mul1r opprB addrCA subKr.
apply: le_trans (le_add_both _ (le_mul_both rest_ge0 first_side)).
apply: Pr_pair_sharp => [|r Dr]; first by rewrite divr_ge0 ?ler0n.
by apply: le_trans (left_kernel_rate sep Dr); apply: le_Pr => u; rewrite passes_two_sidedE.
Qed.

Lemma range_separated (R : ringType) s :
  (forall k (d : R), (0 < k < s)%N -> d * k%:R = 0 -> d = 0) -> separated (@range R s).
Proof.
move=> regular x y d; wlog lt_yx : x y / (y < x)%N => [symmetric|_].
  rewrite neq_ltn => /orP[] lt; last by apply: symmetric; rewrite // neq_ltn lt orbT.
  move/eqP; rewrite -opprB mulrN oppr_eq0 => /eqP.
  by apply: symmetric; rewrite // neq_ltn lt orbT.
rewrite -natrB 1?ltnW //; apply: regular.
by rewrite subn_gt0 lt_yx (leq_ltn_trans (leq_subr _ _)).
Qed.

Lemma binary_separated (R : ringType) : separated (@range R 2).
Proof. by apply: range_separated => -[|[|k]] // d _; rewrite mulr1. Qed.

Lemma integer_range_separated s : separated (range s : _ -> int).
Proof.
apply: range_separated => k d /andP[k_gt0 _] /eqP.
by rewrite mulf_eq0 pnatr_eq0 eqn0Ngt k_gt0 orbF => /eqP.
Qed.

Lemma modular_range_separated M s :
  (1 < M)%N -> no_prime_factor_below s M -> separated (range s : _ -> 'Z_M).
Proof.
move=> M_gt1 no_factor; apply: range_separated => k d /andP[k_gt0 lt_ks].
suff k_unit : (k%:R : 'Z_M) \is a GRing.unit by move=> dk; rewrite -(mulrK k_unit d) dk mul0r.
rewrite unitZpE // coprime_has_primes ?(ltnW M_gt1) //; apply/hasPn => p /=.
rewrite !mem_primes => /and3P[p_prime _ /(dvdn_leq k_gt0) le_pk]; apply/and3P => -[_ _ /(no_factor _ p_prime)].
by rewrite leqNgt (leq_ltn_trans le_pk).
Qed.

Theorem binary_soundness : Claim.binary_soundness.
Proof. by move=> R X /(set_soundness (@binary_separated R)); rewrite card_ord. Qed.

Theorem binary_tightness : Claim.binary_tightness.
Proof.
move=> R X i j d d_neq0 one_entry; pose allowed l (x : 'I_2) := (l == j) ==> (x == ord0).
rewrite /pass_rate (eq_Pr (Q := fun t : draws _ _ => [forall l, allowed l (t l)])) => [|t].
  rewrite Pr_independent (bigD1 j) //= big1 => [|l /negbTE lj]; last first.
    by apply: (Pr_certain ord0) => x; rewrite /allowed lj.
  by rewrite mulr1 /Pr card_ord (@eq_card1 _ ord0) // => x; rewrite !inE /allowed eqxx.
have entry i' : (error X *m vector (range 2) t) i' 0 = if i' == i then d * (t j)%:R else 0.
  rewrite mxE one_entry (bigD1 j) //= big1 => [|l /negbTE lj]; last by rewrite !mxE lj andbF mulr0 mul0r.
  by rewrite !mxE eqxx andbT addr0; case: eqP; rewrite ?mulr1 ?mulr0 ?mul0r.
rewrite passesE; apply/eqP/forall_inP => [/colP/(_ i) zero l /eqP->|/(_ j (eqxx _))/eqP tj].
  move: zero; rewrite entry eqxx mxE; case: (t j) => -[|[|x]] lt_x //=.
  by rewrite mulr1 => /eqP; rewrite (negbTE d_neq0).
by apply/colP => i'; rewrite entry tj mulr0 if_same mxE.
Qed.

Theorem range_over_integers : Claim.range_over_integers.
Proof. by move=> X s /(set_soundness (@integer_range_separated s)); rewrite card_ord. Qed.

Theorem range_modulo : Claim.range_modulo.
Proof.
by move=> M X s M_gt1 /(modular_range_separated M_gt1) sep /(set_soundness sep); rewrite card_ord.
Qed.

Theorem two_sided_over_integers : Claim.two_sided_over_integers.
Proof. by move=> X s /(two_sided_soundness (@integer_range_separated s)); rewrite card_ord. Qed.

Theorem two_sided_modulo : Claim.two_sided_modulo.
Proof.
by move=> M X s M_gt1 /(modular_range_separated M_gt1) sep /(two_sided_soundness sep); rewrite card_ord.
Qed.

(* The languages over an alphabet are a Kleene algebra. *)

Lemma over_app A u v : over A (u ++ v) <-> over A u /\ over A v.
Proof. apply Forall_app. Qed.

Lemma epsilon_spec w : epsilon w = true <-> w = [].
Proof. now destruct w. Qed.

Lemma union_spec L M w : union L M w = true <-> L w = true \/ M w = true.
Proof. apply orb_true_iff. Qed.

Lemma iterated_app L u v : iterated L u -> iterated L v -> iterated L (u ++ v).
Proof. induction 1; intro; [easy|]. rewrite <- app_assoc. apply one_more; auto. Qed.

Lemma iterated_once (L : language) u : L u = true -> iterated L u.
Proof. intro. rewrite <- (app_nil_r u). apply one_more; [easy|apply no_round]. Qed.

Lemma letter_first a L w :
  product (only a) L w = match w with [] => false | b :: v => String.eqb a b && L v end.
Proof.
  apply eq_true_iff_eq. rewrite product_spec. split.
  - intros ([|b [|]] & v & -> & H & H'); try discriminate. simpl in *. now rewrite H.
  - destruct w as [|b v]; [easy|]. intro H. apply andb_true_iff in H. now exists [b], v.
Qed.

Lemma letter_last a L w :
  product L (only a) w = match rev w with [] => false | b :: v => String.eqb a b && L (rev v) end.
Proof.
  apply eq_true_iff_eq. rewrite product_spec. split.
  - intros (u & [|b [|]] & -> & H & H'); try discriminate. rewrite rev_unit, rev_involutive, H. now rewrite andb_true_r.
  - pose proof (rev_involutive w) as E. destruct (rev w) as [|b v]; [easy|]. intro H. apply andb_true_iff in H.
    now exists (rev v), [b].
Qed.

Ltac parts :=
  repeat match goal with
  | H : product _ _ _ = true |- _ => apply product_spec in H as (? & ? & ? & ? & ?)
  | H : union _ _ _ = true |- _ => apply union_spec in H as [H|H]
  | H : epsilon _ = true |- _ => apply epsilon_spec in H
  | H : empty _ = true |- _ => discriminate H
  | H : star _ _ = true |- _ => apply star_spec in H
  | H : over _ (_ ++ _) |- _ => apply over_app in H as [? ?]
  | _ => progress subst
  end.
Ltac both_ways := apply eq_true_iff_eq; split; intro; parts.

Lemma in_left (L M : language) w : L w = true -> union L M w = true.
Proof. rewrite union_spec. auto. Qed.
Lemma in_right (L M : language) w : M w = true -> union L M w = true.
Proof. rewrite union_spec. auto. Qed.
Lemma in_star L w : iterated L w -> star L w = true.
Proof. apply star_spec. Qed.
#[local] Hint Resolve product_intro in_left in_right in_star no_round one_more iterated_app iterated_once : core.

Lemma same_product A L L' M M' : same A L L' -> same A M M' -> same A (product L M) (product L' M').
Proof. intros H H' w Hw. both_ways; apply product_intro; rewrite <- ?H, <- ?H' by easy; try easy; now rewrite ?H, ?H'. Qed.
Lemma same_star A L M : same A L M -> same A (star L) (star M).
Proof.
  intros E w Hw. both_ways; apply in_star; induction H; auto; parts; apply one_more; auto; [rewrite <- E|rewrite E]; easy.
Qed.

Lemma to_included {A L M} : same A (union L M) M -> included A L M.
Proof. intros H w Hw E. rewrite <- H; auto. Qed.
Lemma of_included {A L M} : included A L M -> same A (union L M) M.
Proof. intros H w Hw. both_ways; auto. Qed.

Lemma least_language_left A L M X : included A (union M (product L X)) X -> included A (product (star L) M) X.
Proof.
  intros closed w Hw E. apply product_spec in E as (u & v & -> & Hu & Hv). apply star_spec in Hu.
  induction Hu; apply closed; auto. rewrite <- app_assoc in *. apply over_app in Hw as [_ Hw]. auto.
Qed.
Lemma least_language_right A L M X : included A (union M (product X L)) X -> included A (product M (star L)) X.
Proof.
  intros closed w Hw E. apply product_spec in E as (u & v & -> & Hu & Hv). apply star_spec in Hv.
  assert (Hx : X u = true) by (apply over_app in Hw as [Hw _]; apply closed; auto).
  clear Hu. revert u Hw Hx. induction Hv as [|s v Hs _ IH]; intros u Hw Hx; [now rewrite app_nil_r|].
  rewrite app_assoc in *. apply IH; [easy|]. apply over_app in Hw as [Hw _]. apply closed; auto.
Qed.

Definition language_algebra (A : alphabet) : algebra.
Proof.
  apply (Build_algebra (Build_operations language (same A) empty epsilon union product star)); cbn.
  { split; intro; unfold same; intros; [|symmetry|etransitivity]; eauto. }
  { intros L L' H M M' H' w Hw. unfold union. now rewrite H, H'. }
  { intros L L' H M M' H'. now apply same_product. }
  { exact (same_star A). }
  14: { intros L M X H. now apply of_included, least_language_left, to_included. }
  14: { intros L M X H. now apply of_included, least_language_right, to_included. }
  all: intros; intros w _; both_ways; auto.
  - rewrite app_assoc. auto.
  - rewrite <- app_assoc. auto.
  - now apply (product_intro _ _ []).
  - now rewrite app_nil_r.
  - rewrite <- (app_nil_r w). auto.
Defined.

Definition languages (A : alphabet) : structure.
Proof.
  apply (Structure (language_algebra A) only any meet complement reverse).
  - intros L L' H M M' H' w Hw. unfold meet. now rewrite H, H'.
  - intros L M H w Hw. unfold complement. now rewrite H.
  - intros L M H w Hw. apply H. now apply Forall_rev.
Defined.

(* The rest holds for languages only. *)

Fixpoint event (V : nat -> language) (t : term) : language :=
  match t with
  | Empty => empty | Epsilon => epsilon | Any => any | Letter a => only a | Var x => V x
  | Sum x y => union (event V x) (event V y)
  | Product x y => product (event V x) (event V y)
  | Meet x y => meet (event V x) (event V y)
  | Difference x y => difference (event V x) (event V y)
  | Complement x => complement (event V x)
  | Star x => star (event V x)
  | Plus x => repeated (event V x)
  | Optional x => optional (event V x)
  | Power x n => power (event V x) n
  | Reverse x => reverse (event V x)
  end.

Section Languages.
Context {Γ : alphabet}.
Implicit Type m : model (languages Γ).

Lemma element_event m t : element m t = event (values m) t.
Proof. induction t; cbn; rewrite ?IHt, ?IHt1, ?IHt2; try easy. induction n; cbn; now rewrite ?IHn. Qed.
Lemma meaning {m x y} : holds m x y -> same Γ (event (values m) x) (event (values m) y).
Proof. intros [H]. now rewrite !element_event in H. Qed.
Lemma meant m x y : same Γ (event (values m) x) (event (values m) y) -> holds m x y.
Proof. constructor. now rewrite !element_event. Qed.

Ltac start := apply meant; intros w Hw; cbn [event].
Ltac truth_table :=
  start; unfold union, meet, complement, empty;
  repeat match goal with |- context [event ?V ?t ?w] => destruct (event V t w) end; reflexivity.

Lemma A11 m r : holds m (Star r) (Star (Sum Epsilon r)).
Proof. start; both_ways; apply in_star; clear Hw; induction H; parts; auto. Qed.

Lemma meet_assoc m r s t : holds m (Meet r (Meet s t)) (Meet (Meet r s) t). Proof. truth_table. Qed.
Lemma meet_comm m r s : holds m (Meet r s) (Meet s r). Proof. truth_table. Qed.
Lemma meet_absorb m r s : holds m (Meet r (Sum r s)) r. Proof. truth_table. Qed.
Lemma sum_absorb m r s : holds m (Sum r (Meet r s)) r. Proof. truth_table. Qed.
Lemma meet_distrib m r s t : holds m (Meet r (Sum s t)) (Sum (Meet r s) (Meet r t)). Proof. truth_table. Qed.
Lemma meet_complement m r : holds m (Meet r (Complement r)) Empty. Proof. truth_table. Qed.
Lemma sum_complement m r : holds m (Sum r (Complement r)) (Complement Empty). Proof. truth_table. Qed.
Lemma universe m : holds m (Complement Empty) (Star Any).
Proof. start. symmetry. apply in_star. clear. induction w as [|a w]; auto. now apply (one_more _ [a]). Qed.
Lemma epsilon_product m r s : holds m (Meet (Product r s) Epsilon) (Product (Meet r Epsilon) (Meet s Epsilon)).
Proof.
  start. unfold meet. destruct w; [cbn; now rewrite !andb_true_r|]. rewrite andb_false_r. symmetry.
  apply not_true_is_false. rewrite product_spec. intros ([|] & [|] & ? & H & H'); try discriminate;
    cbn in *; rewrite andb_false_r in *; discriminate.
Qed.
Lemma epsilon_letter m a r : holds m (Meet Epsilon (Product (Letter a) r)) Empty.
Proof. start. unfold meet. rewrite letter_first. now destruct w. Qed.
Lemma same_letter m a r s :
  holds m (Meet (Product (Letter a) r) (Product (Letter a) s)) (Product (Letter a) (Meet r s)).
Proof. start. unfold meet. rewrite !letter_first. destruct w as [|b]; [easy|]. now destruct (String.eqb a b). Qed.
Lemma other_letter m a b r s :
  String.eqb a b = false -> holds m (Meet (Product (Letter a) r) (Product (Letter b) s)) Empty.
Proof.
  intro H. start. unfold meet. rewrite !letter_first. destruct w as [|c]; [easy|].
  destruct (String.eqb_spec b c) as [<-|]; [now rewrite H|apply andb_false_r].
Qed.
Lemma same_last_letter m a r s :
  holds m (Meet (Product r (Letter a)) (Product s (Letter a))) (Product (Meet r s) (Letter a)).
Proof. start. unfold meet. rewrite !letter_last. destruct (rev w) as [|b]; [easy|]. now destruct (String.eqb a b). Qed.
Lemma other_last_letter m a b r s :
  String.eqb a b = false -> holds m (Meet (Product r (Letter a)) (Product s (Letter b))) Empty.
Proof.
  intro H. start. unfold meet. rewrite !letter_last. destruct (rev w) as [|c]; [easy|].
  destruct (String.eqb_spec b c) as [<-|]; [now rewrite H|apply andb_false_r].
Qed.
Lemma epsilon_comm m r s : holds m (Product (Meet r Epsilon) s) (Product s (Meet r Epsilon)).
Proof.
  assert (E : forall L u, meet L epsilon u = true -> u = []) by (intros L u H; now apply andb_true_iff in H as [_ H%epsilon_spec]).
  start. apply eq_true_iff_eq. rewrite !product_spec. split; intros (u & v & -> & Hu & Hv); exists v, u.
  - pose proof (E _ u Hu) as ->. now rewrite app_nil_r.
  - pose proof (E _ v Hv) as ->. now rewrite app_nil_r.
Qed.
Lemma any_letter m a : holds m (Sum (Letter a) Any) Any.
Proof. start. destruct w as [|b [|]]; auto. Qed.

(* Whether a term holds the empty word, where that does not depend on its variables. *)
Definition neither (x : option bool) := option_map negb x.
Definition both (x y : option bool) :=
  match x, y with Some false, _ | _, Some false => Some false | Some true, Some true => Some true | _, _ => None end.
Fixpoint nullable (t : term) : option bool :=
  match t with
  | Empty | Any | Letter _ => Some false
  | Epsilon | Star _ | Optional _ | Power _ O => Some true
  | Var _ => None
  | Plus x | Power x _ | Reverse x => nullable x
  | Complement x => neither (nullable x)
  | Sum x y => neither (both (neither (nullable x)) (neither (nullable y)))
  | Product x y | Meet x y => both (nullable x) (nullable y)
  | Difference x y => both (nullable x) (neither (nullable y))
  end.

Lemma nullable_spec V t : match nullable t with Some b => event V t [] = b | None => True end.
Proof.
  induction t; cbn; try easy;
    try (unfold difference, union, meet, complement; destruct (nullable t1) as [[]|], (nullable t2) as [[]|]; cbn;
         rewrite ?IHt1, ?IHt2; cbn; rewrite ?andb_false_r, ?orb_true_r; easy);
    try (unfold complement; destruct (nullable t) as [[]|]; cbn; rewrite ?IHt; easy).
  destruct n; [easy|]. destruct (nullable t) as [[]|]; cbn; rewrite ?IHt; try easy.
  rewrite orb_false_r. cbn. induction n; [easy|]. cbn. now rewrite IHt, IHn.
Qed.

Definition lacks m a := holds m (Meet a Epsilon) Empty.
Lemma plainly m a : nullable a = Some false -> lacks m a.
Proof.
  intro H. pose proof (nullable_spec (values m) a) as E. rewrite H in E.
  start. unfold meet. destruct w; [now rewrite E|apply andb_false_r].
Qed.

(* Rule R, by induction on the length of a word. *)
Record agree m n x y : Prop :=
  Agree { below : forall w, over Γ w -> length w < n -> event (values m) x w = event (values m) y w }.

Lemma alike_same m n x : agree m n x x. Proof. now constructor. Qed.
Lemma alike_sum {m n x x' y y'} : agree m n x x' -> agree m n y y' -> agree m n (Sum x y) (Sum x' y').
Proof. intros [H] [H']. constructor. intros. cbn. unfold union. now rewrite H, H'. Qed.
Lemma alike_row {m n x x' y y'} : holds m x x' -> holds m y y' -> agree m n x' y' -> agree m n x y.
Proof. intros H%meaning H'%meaning [E]. constructor. intros. rewrite H, H'; auto. Qed.

Lemma has_a_letter m a u : lacks m a -> event (values m) a u = true -> 0 < length u.
Proof.
  intros H%meaning E. destruct u; [|cbn; lia]. specialize (H [] (Forall_nil _)). cbn in H. unfold meet in H. now rewrite E in H.
Qed.
Ltac guarded :=
  intros G [E]; constructor; intros w Hw Hn; cbn [event]; both_ways; apply product_intro; try easy;
  rewrite app_length in Hn; eassert (0 < length _) by (eapply has_a_letter; eassumption);
  [rewrite <- E|rewrite E]; try easy; unfold word, letter in *; lia.
Lemma alike_left {m n a x y} : lacks m a -> agree m n x y -> agree m (S n) (Product a x) (Product a y).
Proof. guarded. Qed.
Lemma alike_right {m n a x y} : lacks m a -> agree m n x y -> agree m (S n) (Product x a) (Product y a).
Proof. guarded. Qed.

Fixpoint all_agree m n (pairs : list (term * term)) : Prop :=
  match pairs with [] => True | (x, y) :: rest => agree m n x y /\ all_agree m n rest end.
Lemma pair {m n} pairs i (d := (Empty, Empty)) :
  all_agree m n pairs -> agree m n (fst (nth i pairs d)) (snd (nth i pairs d)).
Proof. revert i. induction pairs as [|[x y] rest IH]; intros [|i] H; try apply alike_same; [|apply IH]; apply H. Qed.
Lemma system m pairs (first := nth 0 pairs (Empty, Empty)) :
  (forall n, all_agree m n pairs -> all_agree m (S n) pairs) -> holds m (fst first) (snd first).
Proof.
  intro step. assert (H : forall n, all_agree m n pairs).
  { induction n; auto. clear. induction pairs as [|[x y]]; split; [constructor; lia|easy]. }
  apply meant. intros w Hw. apply (pair pairs 0 (H (S (length w)))); auto.
Qed.

Lemma R_left {m x a b} : holds m x (Sum (Product a x) b) -> lacks m a -> holds m x (Product (Star a) b).
Proof.
  intros H G. apply (system m [(x, Product (Star a) b)]). intros n [IH _]. split; [|easy].
  refine (alike_row H _ (alike_sum (alike_left G IH) (alike_same _ _ _))).
  refine (trans (in_Product (unfold_left m a) (refl m b)) (trans (A5 _ _ _ _) (trans (A3 _ _ _) _))).
  exact (in_Sum (sym (A2 _ _ _ _)) (A7 _ _)).
Qed.
Lemma R {m x a b} : holds m x (Sum (Product x a) b) -> lacks m a -> holds m x (Product b (Star a)).
Proof.
  intros H G. apply (system m [(x, Product b (Star a))]). intros n [IH _]. split; [|easy].
  refine (alike_row H _ (alike_sum (alike_right G IH) (alike_same _ _ _))).
  refine (trans (in_Product (refl m b) (A10 m a)) (trans (A4 _ _ _ _) (trans (A3 _ _ _) _))).
  exact (in_Sum (A2 _ _ _ _) (unit_right _ _)).
Qed.

End Languages.

(* An identity between plain regular expressions stays true with terms in place of its letters. *)
Fixpoint plain (t : term) : bool :=
  match t with
  | Empty | Epsilon | Letter _ => true
  | Sum x y | Product x y => plain x && plain y
  | Star x | Plus x | Optional x | Power x _ => plain x
  | _ => false
  end.

(* `spell f u` has the words that come of putting a word of `f a` for each letter `a` of `u`. *)
Definition spell (f : letter -> language) (u : word) : language := fold_right (fun a => product (f a)) epsilon u.
Definition image f (L M : language) := forall w, M w = true <-> exists u, L u = true /\ spell f u w = true.

Lemma spell_app f u v w : spell f (u ++ v) w = true <-> product (spell f u) (spell f v) w = true.
Proof.
  revert w. induction u as [|a u IH]; intro w; cbn [app spell fold_right]; fold (spell f v); split; intro H.
  - now apply (product_intro _ _ []).
  - now parts.
  - apply product_spec in H as (s & t & -> & Hs & Ht). apply IH in Ht. parts. rewrite app_assoc. auto.
  - parts. rewrite <- app_assoc. apply product_intro; [easy|]. apply IH. auto.
Qed.
Lemma image_epsilon f : image f epsilon epsilon.
Proof. split; [now exists []|]. intros (u & E & H). now parts. Qed.
Lemma image_union f L L' M M' : image f L L' -> image f M M' -> image f (union L M) (union L' M').
Proof. intros H H' w. setoid_rewrite union_spec. rewrite (H w), (H' w). firstorder. Qed.
Lemma image_product f L L' M M' : image f L L' -> image f M M' -> image f (product L M) (product L' M').
Proof.
  intros H H' w. split.
  - intro E. apply product_spec in E as (s & t & -> & Hs & Ht). apply H in Hs as (u & ? & ?). apply H' in Ht as (v & ? & ?).
    exists (u ++ v). rewrite spell_app. auto.
  - intros (u & E & Hw). parts. apply spell_app in Hw. parts. apply product_intro; [apply H|apply H']; eauto.
Qed.
Lemma image_star f L M : image f L M -> image f (star L) (star M).
Proof.
  intros H w. setoid_rewrite star_spec. split.
  - induction 1 as [|s t Hs _ (v & ? & ?)]; [exists []; auto|]. apply H in Hs as (u & ? & ?).
    exists (u ++ v). rewrite spell_app. auto.
  - intros (u & E & Hw). revert w Hw. induction E; intros w Hw; [apply epsilon_spec in Hw as ->; auto|].
    apply spell_app in Hw. parts. apply one_more; [apply H|]; eauto.
Qed.
Lemma image_plain V g t : plain t = true -> image (fun a => event V (g a)) (event V t) (event V (subst Var g t)).
Proof.
  induction t; cbn; try discriminate; rewrite ?andb_true_iff; intro P; unfold repeated, optional;
    try solve [intuition auto using image_epsilon, image_union, image_product, image_star].
  - split; [easy|now intros (u & E & _)].
  - intro w. split.
    + exists [a]. split; [apply String.eqb_refl|]. rewrite <- (app_nil_r w). now apply product_intro.
    + intros ([|b [|]] & E & H); try discriminate. apply String.eqb_eq in E as ->.
      apply product_spec in H as (u & [|] & -> & ? & ?); [now rewrite app_nil_r|discriminate].
  - induction n; cbn; auto using image_epsilon, image_product.
Qed.
Lemma generalise {Γ} g (m : model (languages Γ)) {x y} :
  (forall Γ (m : model (languages Γ)), holds m x y) -> plain x && plain y = true -> holds m (subst Var g x) (subst Var g y).
Proof.
  intros H P. apply andb_true_iff in P as [Px Py]. pose proof (meaning (H _ (Model (languages (fun _ => true)) (values m)))) as E.
  assert (E' : forall u, event (values m) x u = event (values m) y u) by (intro; apply E; now apply Forall_forall).
  apply meant. intros w _. apply eq_true_iff_eq.
  rewrite (image_plain _ g x Px w), (image_plain _ g y Py w). now setoid_rewrite E'.
Qed.

(* 3. The inferences. Each t is a term, each s a step, and each h a hypothesis. *)

Local Open Scope string_scope.

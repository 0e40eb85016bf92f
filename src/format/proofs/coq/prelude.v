(* Written by kleenean. Check it with `coqc`; it needs only Coq's standard library.

   Part 1 defines languages. Part 2 proves kleenean's axioms and rules about them.
   Part 3 replays kleenean's inferences, one definition each. Part 4 states the theorems. *)

Require Import String Bool Arith Lia List.
Import ListNotations.
Set Warnings "-abstract-large-number".

(* 1. Languages. A set of words is given by its characteristic function. *)

Definition letter := string.
Definition word := list letter.
Definition language := word -> bool.
Definition alphabet := letter -> bool.

Definition empty : language := fun _ => false.
Definition epsilon : language := fun w => match w with [] => true | _ => false end.
Definition any : language := fun w => match w with [_] => true | _ => false end.
Definition only (a : string) : language := fun w => match w with [b] => String.eqb a b | _ => false end.
Definition union (L M : language) : language := fun w => L w || M w.
Definition meet (L M : language) : language := fun w => L w && M w.
Definition complement (L : language) : language := fun w => negb (L w).
Definition reverse (L : language) : language := fun w => L (rev w).

Fixpoint splits (L M : language) (w : word) : bool :=
  (L [] && M w) || match w with [] => false | a :: v => splits (fun u => L (a :: u)) M v end.
Definition product (L M : language) : language := splits L M.

Fixpoint rounds (L : language) (n : nat) (w : word) : bool :=
  match n, w with
  | _, [] => true
  | O, _ => false
  | S n, a :: v => product (fun u => L (a :: u)) (rounds L n) v
  end.
Definition star (L : language) : language := fun w => rounds L (length w) w.

Fixpoint power (L : language) (n : nat) : language :=
  match n with O => epsilon | S n => product L (power L n) end.
Definition repeated (L : language) := product L (star L).
Definition optional (L : language) := union epsilon L.
Definition difference (L M : language) := meet L (complement M).

(* Two languages are compared on the words over an alphabet. *)
Definition over (A : alphabet) (w : word) := Forall (fun a => A a = true) w.
Definition same (A : alphabet) (L M : language) := forall w, over A w -> L w = M w.
Definition included (A : alphabet) (L M : language) := forall w, over A w -> L w = true -> M w = true.

(* Product and star are what they should be. *)
Lemma product_spec L M w :
  product L M w = true <-> exists u v, w = u ++ v /\ L u = true /\ M v = true.
Proof.
  unfold product. revert L. induction w as [|a w IH]; intro L; simpl; rewrite orb_true_iff, andb_true_iff.
  - split.
    + intros [H|H]; [exists [], []; auto|discriminate].
    + intros ([|] & [|] & E & H); try discriminate. auto.
  - rewrite IH. split.
    + intros [H|(u & v & -> & H)]; [exists [], (a :: w)|exists (a :: u), v]; auto.
    + intros ([|b u] & v & E & H); simpl in E; [subst v; auto|]. injection E as -> ->. eauto.
Qed.

Lemma product_intro (L M : language) u v : L u = true -> M v = true -> product L M (u ++ v) = true.
Proof. intros. apply product_spec. eauto. Qed.

Inductive iterated (L : language) : word -> Prop :=
| no_round : iterated L []
| one_more u v : L u = true -> iterated L v -> iterated L (u ++ v).

Lemma star_spec L w : star L w = true <-> iterated L w.
Proof.
  unfold star. split.
  - generalize (length w). intro n. revert w.
    induction n as [|n IH]; intros [|a w] H; try apply no_round; [discriminate|].
    apply product_spec in H as (u & v & -> & Hu & Hv). apply (one_more L (a :: u)); auto.
  - intro H. generalize (le_n (length w)). generalize (length w) at 2 3.
    induction H as [|[|a u] v Hu Hv IH]; intros n Hn; [now destruct n|now apply IH|].
    simpl in Hn. rewrite app_length in Hn. destruct n; [lia|].
    apply (product_intro (fun u => L (a :: u))); [exact Hu|apply IH; lia].
Qed.

Module Rules.

(* 2. Terms, what it is for an equation to hold, and each axiom and rule as a lemma. *)

Inductive term :=
| Empty | Epsilon | Any | Letter (a : string) | Var (x : nat)
| Sum (x y : term) | Product (x y : term) | Meet (x y : term) | Difference (x y : term)
| Complement (x : term) | Star (x : term) | Plus (x : term) | Optional (x : term)
| Power (x : term) (n : nat) | Reverse (x : term).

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

Record model := Model { letters : alphabet; values : nat -> language }.
Record holds (m : model) (x y : term) : Prop :=
  Holds { meaning : same (letters m) (event (values m) x) (event (values m) y) }.
Arguments meaning {m x y}.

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

Ltac start := constructor; intros w Hw; cbn [event].
Ltac truth_table :=
  start; unfold union, meet, complement, empty;
  repeat match goal with |- context [event ?V ?t ?w] => destruct (event V t w) end; reflexivity.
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

Lemma A1 m r s t : holds m (Sum r (Sum s t)) (Sum (Sum r s) t). Proof. truth_table. Qed.
Lemma A2 m r s t : holds m (Product r (Product s t)) (Product (Product r s) t).
Proof. start; both_ways; [rewrite app_assoc|rewrite <- app_assoc]; auto. Qed.
Lemma A3 m r s : holds m (Sum r s) (Sum s r). Proof. truth_table. Qed.
Lemma A4 m r s t : holds m (Product r (Sum s t)) (Sum (Product r s) (Product r t)).
Proof. start; both_ways; auto. Qed.
Lemma A5 m r s t : holds m (Product (Sum r s) t) (Sum (Product r t) (Product s t)).
Proof. start; both_ways; auto. Qed.
Lemma A6 m r : holds m (Sum r r) r. Proof. truth_table. Qed.
Lemma A7 m r : holds m (Product Epsilon r) r.
Proof. start; both_ways; [easy|now apply (product_intro _ _ [])]. Qed.
Lemma A8 m r : holds m (Product Empty r) Empty. Proof. start; both_ways. Qed.
Lemma A9 m r : holds m (Sum r Empty) r. Proof. truth_table. Qed.
Lemma A10 m r : holds m (Star r) (Sum Epsilon (Product (Star r) r)).
Proof.
  start; both_ways; auto. clear Hw. induction H as [|u v Hu _ IH]; auto. apply in_right. parts.
  - rewrite app_nil_r. now apply (product_intro _ _ []).
  - rewrite app_assoc. auto.
Qed.
Lemma A11 m r : holds m (Star r) (Star (Sum Epsilon r)).
Proof. start; both_ways; apply in_star; clear Hw; induction H; parts; auto. Qed.
Lemma unit_right m r : holds m (Product r Epsilon) r.
Proof. start; both_ways; [now rewrite app_nil_r|rewrite <- (app_nil_r w); auto]. Qed.
Lemma zero_right m r : holds m (Product r Empty) Empty. Proof. start; both_ways. Qed.
Lemma unfold_left m r : holds m (Star r) (Sum Epsilon (Product r (Star r))).
Proof. start; both_ways; auto. destruct H; auto. Qed.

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
Lemma any_letter m a : holds m (Sum (Letter a) Any) Any.
Proof. start. destruct w as [|b [|]]; auto. Qed.

Lemma def_plus m r : holds m (Plus r) (Product r (Star r)). Proof. now start. Qed.
Lemma def_optional m r : holds m (Optional r) (Sum Epsilon r). Proof. now start. Qed.
Lemma def_power_0 m r : holds m (Power r 0) Epsilon. Proof. now start. Qed.
Lemma def_power m r n : holds m (Power r (S n)) (Product r (Power r n)). Proof. now start. Qed.
Lemma def_difference m r s : holds m (Difference r s) (Meet r (Complement s)). Proof. now start. Qed.

Lemma refl m x : holds m x x. Proof. now start. Qed.
Lemma sym {m x y} : holds m x y -> holds m y x. Proof. intros [H]. start. symmetry. auto. Qed.
Lemma trans {m x y z} : holds m x y -> holds m y z -> holds m x z.
Proof. intros [H] [H']. start. rewrite H; auto. Qed.

Lemma same_product A L L' M M' : same A L L' -> same A M M' -> same A (product L M) (product L' M').
Proof. intros H H' w Hw. both_ways; apply product_intro; rewrite <- ?H, <- ?H' by easy; try easy; now rewrite ?H, ?H'. Qed.
Lemma same_star A L M : same A L M -> same A (star L) (star M).
Proof.
  intros E w Hw. both_ways; apply in_star; induction H; auto; parts; apply one_more; auto; [rewrite <- E|rewrite E]; easy.
Qed.

Ltac pointwise :=
  intros; start; unfold difference, optional, union, meet, complement;
  repeat match goal with H : holds _ _ _ |- _ => rewrite (meaning H) by assumption; clear H end; reflexivity.
Lemma in_Sum {m x x' y y'} : holds m x x' -> holds m y y' -> holds m (Sum x y) (Sum x' y'). Proof. pointwise. Qed.
Lemma in_Meet {m x x' y y'} : holds m x x' -> holds m y y' -> holds m (Meet x y) (Meet x' y'). Proof. pointwise. Qed.
Lemma in_Difference {m x x' y y'} : holds m x x' -> holds m y y' -> holds m (Difference x y) (Difference x' y').
Proof. pointwise. Qed.
Lemma in_Complement {m x y} : holds m x y -> holds m (Complement x) (Complement y). Proof. pointwise. Qed.
Lemma in_Optional {m x y} : holds m x y -> holds m (Optional x) (Optional y). Proof. pointwise. Qed.
Lemma in_Product {m x x' y y'} : holds m x x' -> holds m y y' -> holds m (Product x y) (Product x' y').
Proof. intros [H] [H']. constructor. now apply same_product. Qed.
Lemma in_Star {m x y} : holds m x y -> holds m (Star x) (Star y).
Proof. intros [H]. constructor. now apply same_star. Qed.
Lemma in_Plus {m x y} : holds m x y -> holds m (Plus x) (Plus y).
Proof. intros [H]. constructor. apply same_product; [|apply same_star]; easy. Qed.
Lemma in_Power {m x y n} : holds m x y -> holds m (Power x n) (Power y n).
Proof. intros [H]. constructor. induction n; [easy|now apply same_product]. Qed.
Lemma in_Reverse {m x y} : holds m x y -> holds m (Reverse x) (Reverse y).
Proof. intros [H]. start. apply H. now apply Forall_rev. Qed.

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
  Agree { below : forall w, over (letters m) w -> length w < n -> event (values m) x w = event (values m) y w }.

Lemma alike_same m n x : agree m n x x. Proof. now constructor. Qed.
Lemma alike_sum {m n x x' y y'} : agree m n x x' -> agree m n y y' -> agree m n (Sum x y) (Sum x' y').
Proof. intros [H] [H']. constructor. intros. cbn. unfold union. now rewrite H, H'. Qed.
Lemma alike_row {m n x x' y y'} : holds m x x' -> holds m y y' -> agree m n x' y' -> agree m n x y.
Proof. intros [H] [H'] [E]. constructor. intros. rewrite H, H'; auto. Qed.

Lemma has_a_letter m a u : lacks m a -> event (values m) a u = true -> 0 < length u.
Proof.
  intros [H] E. destruct u; [|cbn; lia]. specialize (H [] (Forall_nil _)). cbn in H. unfold meet in H. now rewrite E in H.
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
  constructor. intros w Hw. apply (pair pairs 0 (H (S (length w)))); auto.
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

(* Inclusion, and Kozen's induction. *)
Lemma to_included {A L M} : same A (union L M) M -> included A L M.
Proof. intros H w Hw E. rewrite <- H; auto. Qed.
Lemma of_included {A L M} : included A L M -> same A (union L M) M.
Proof. intros H w Hw. both_ways; auto. Qed.

Lemma induction_left {m x a b} : holds m (Sum (Sum b (Product a x)) x) x -> holds m (Sum (Product (Star a) b) x) x.
Proof.
  intros [H]. pose proof (to_included H) as closed. constructor. apply of_included. intros w Hw E. cbn in E.
  apply product_spec in E as (u & v & -> & Hu & Hv). apply star_spec in Hu.
  induction Hu; apply closed; auto. rewrite <- app_assoc in *. apply over_app in Hw as [_ Hw]. cbn. auto.
Qed.
Lemma induction_right {m x a b} : holds m (Sum (Sum b (Product x a)) x) x -> holds m (Sum (Product b (Star a)) x) x.
Proof.
  intros [H]. pose proof (to_included H) as closed. constructor. apply of_included. intros w Hw E. cbn in E.
  apply product_spec in E as (u & v & -> & Hu & Hv). apply star_spec in Hv.
  assert (Hx : event (values m) x u = true) by (apply over_app in Hw as [Hw _]; apply closed; cbn; auto).
  clear Hu. revert u Hw Hx. induction Hv as [|s v Hs _ IH]; intros u Hw Hx; [now rewrite app_nil_r|].
  rewrite app_assoc in *. apply IH; [easy|]. apply over_app in Hw as [Hw _]. apply closed; cbn; auto.
Qed.

(* Terms in place of variables and of letters. *)
Fixpoint subst (f : nat -> term) (g : string -> term) (t : term) : term :=
  let s := subst f g in
  match t with
  | Var x => f x | Letter a => g a | Empty | Epsilon | Any => t
  | Sum x y => Sum (s x) (s y) | Product x y => Product (s x) (s y)
  | Meet x y => Meet (s x) (s y) | Difference x y => Difference (s x) (s y)
  | Complement x => Complement (s x) | Star x => Star (s x) | Plus x => Plus (s x)
  | Optional x => Optional (s x) | Power x n => Power (s x) n | Reverse x => Reverse (s x)
  end.
Definition table {K} (eqb : K -> K -> bool) (default : K -> term) (pairs : list (K * term)) (key : K) :=
  match find (fun p => eqb (fst p) key) pairs with Some p => snd p | None => default key end.
Definition variables := table Nat.eqb Var.
Definition symbols := table String.eqb Letter.

Definition under f m := Model (letters m) (fun x => event (values m) (f x)).
Lemma event_subst f V t : event V (subst f Letter t) = event (fun x => event V (f x)) t.
Proof. induction t; cbn; congruence. Qed.
Lemma instance f m {x y} : holds (under f m) x y -> holds m (subst f Letter x) (subst f Letter y).
Proof. intros [H]. constructor. now rewrite !event_subst. Qed.
Lemma supplied f m x y : holds m (subst f Letter x) (subst f Letter y) -> holds (under f m) x y.
Proof. intros [H]. constructor. now rewrite !event_subst in H. Qed.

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
Lemma generalise g m {x y} :
  (forall m, holds m x y) -> plain x && plain y = true -> holds m (subst Var g x) (subst Var g y).
Proof.
  intros H P. apply andb_true_iff in P as [Px Py]. destruct (H (Model (fun _ => true) (values m))) as [E].
  assert (E' : forall u, event (values m) x u = event (values m) y u) by (intro; apply E; now apply Forall_forall).
  constructor. intros w _. apply eq_true_iff_eq.
  rewrite (image_plain _ g x Px w), (image_plain _ g y Py w). now setoid_rewrite E'.
Qed.

Definition valued (A : alphabet) (pairs : list (nat * language)) :=
  Model A (fun x => match find (fun p => Nat.eqb (fst p) x) pairs with Some p => snd p | None => empty end).

(* 3. The inferences. Each t is a term, each s a step, and each h a hypothesis. *)

Local Open Scope string_scope.

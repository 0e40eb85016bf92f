(* Written by kleenean. Check it with `coqc`; it needs only Coq's standard library.

   Part 1 defines languages and Kleene algebras. Part 2 proves kleenean's axioms and rules about them.
   Part 3 replays kleenean's inferences, one definition each. Part 4 states the theorems about languages,
   and part 5 those that hold in every Kleene algebra. *)

Require Import String Bool Arith Lia List Setoid Morphisms.
Import ListNotations.
Set Warnings "-abstract-large-number".

(* 1. Languages, and Kleene algebras. A set of words is given by its characteristic function. *)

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

(* A Kleene algebra, by the axioms of Kozen (1994). Its equality is any congruence, Coq's own among them. *)
Module Kozen.

Record operations := {
  carrier :> Type;
  equal : carrier -> carrier -> Prop;
  zero : carrier;
  one : carrier;
  add : carrier -> carrier -> carrier;
  multiply : carrier -> carrier -> carrier;
  iterate : carrier -> carrier }.
Arguments equal {_}. Arguments zero {_}. Arguments one {_}.
Arguments add {_}. Arguments multiply {_}. Arguments iterate {_}.

Declare Scope algebra.
Notation "0" := zero : algebra.
Notation "1" := one : algebra.
Notation "x + y" := (add x y) : algebra.
Notation "x · y" := (multiply x y) (at level 40, left associativity) : algebra.
Notation "x ⋆" := (iterate x) (at level 8, left associativity, format "x ⋆") : algebra.
Notation "x ≡ y" := (equal x y) (at level 70) : algebra.
Notation "x ≤ y" := (equal (add x y) y) (at level 70, only parsing) : algebra.
Local Open Scope algebra.

Record algebra := {
  K :> operations;
  equivalence : Equivalence (@equal K);
  add_equal : Proper (equal ==> equal ==> equal) (@add K);
  multiply_equal : Proper (equal ==> equal ==> equal) (@multiply K);
  iterate_equal : Proper (equal ==> equal) (@iterate K);

  add_assoc (x y z : K) : x + (y + z) ≡ (x + y) + z;
  add_comm (x y : K) : x + y ≡ y + x;
  add_zero (x : K) : x + 0 ≡ x;
  add_self (x : K) : x + x ≡ x;
  multiply_assoc (x y z : K) : x · (y · z) ≡ (x · y) · z;
  one_multiply (x : K) : 1 · x ≡ x;
  multiply_one (x : K) : x · 1 ≡ x;
  multiply_add (x y z : K) : x · (y + z) ≡ x · y + x · z;
  add_multiply (x y z : K) : (x + y) · z ≡ x · z + y · z;
  zero_multiply (x : K) : 0 · x ≡ 0;
  multiply_zero (x : K) : x · 0 ≡ 0;
  closed_left (x : K) : 1 + x · x⋆ ≤ x⋆;
  closed_right (x : K) : 1 + x⋆ · x ≤ x⋆;
  least_left (a b x : K) : b + a · x ≤ x -> a⋆ · b ≤ x;
  least_right (a b x : K) : b + x · a ≤ x -> b · a⋆ ≤ x }.

Fixpoint raise {K : operations} (x : K) (n : nat) : K :=
  match n with O => 1 | S n => x · raise x n end.

End Kozen.

